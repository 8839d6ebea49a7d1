using LcdCosim.Kernel;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Kernel;

/// <summary>Times and logic values.</summary>
public class ValueTests
{
    [Theory]
    [InlineData(39_600, "39.6 ns")]
    [InlineData(-1, "-0.001 ns")]
    [InlineData(9_999_999, "9999.999 ns")]
    [InlineData(10_000_000, "10 µs")]
    [InlineData(-22_370_000, "-22.37 µs")]
    [InlineData(1_000_000_000, "1 ms")]
    [InlineData(1_000_000_001, "1.000000001 ms")]
    [InlineData(1_000_000_000_000, "1 s")]
    public void A_time_is_shown_without_rounding(long picoseconds, string text) =>
        Assert.Equal((text, text), (new Duration(picoseconds).ToString(), new Instant(picoseconds).ToString()));

    [Fact]
    public void Units_convert_to_the_nearest_picosecond()
    {
        Assert.Equal(2, Duration.FromNanoseconds(0.0016).Picoseconds);
        Assert.Equal(2_500_000, Duration.FromMicroseconds(2.5).Picoseconds);
        Assert.Equal(2_500_000_000, Duration.FromMilliseconds(2.5).Picoseconds);
        Assert.Equal(2_500_000_000_000, Duration.FromSeconds(2.5).Picoseconds);
        Assert.Equal((2.5, 2.5e-9), (new Duration(2500).Nanoseconds, new Duration(2500).Seconds));
        Assert.Equal((2.5, 2.5e-9), (new Instant(2500).Nanoseconds, new Instant(2500).Seconds));
    }

    [Fact]
    public void A_time_too_long_for_64_bits_is_refused() => Assert.Throws<OverflowException>(() => Duration.FromSeconds(1e7));

    [Theory]
    [InlineData(6, 7)]
    [InlineData(7, 7)]
    [InlineData(8, 7)]
    public void Times_add_and_compare_as_their_picoseconds_do(long left, long right)
    {
        var (one, other, first, second) = (new Duration(left), new Duration(right), new Instant(left), new Instant(right));
        var order = (left < right, left <= right, left > right, left >= right, left.CompareTo(right));

        Assert.Equal(order, (one < other, one <= other, one > other, one >= other, one.CompareTo(other)));
        Assert.Equal(order, (first < second, first <= second, first > second, first >= second, first.CompareTo(second)));
        Assert.Equal(
            [left + right, left - right, -left, left * 3, left / 3, Math.Min(left, right), Math.Max(left, right), left - right],
            new[] { one + other, one - other, -one, one * 3, one / 3, Duration.Min(one, other), Duration.Max(one, other), first - second }
                .Select(length => length.Picoseconds));
        Assert.Equal(
            [left + right, left - right, Math.Min(left, right), Math.Max(left, right)],
            new[] { first + other, first - other, Instant.Min(first, second), Instant.Max(first, second) }.Select(at => at.Picoseconds));
    }

    [Fact]
    public void True_is_high() => Assert.Equal((Bits("0"), Bits("1")), (Logic.Of(false), Logic.Of(true)));

    [Fact]
    public void An_inverter_makes_X_of_Z() => Assert.Equal(Bits("10xx"), Bits("01zx").Inverted(4));

    [Fact]
    public void Only_a_known_1_is_a_one_and_only_Z_floats() =>
        Assert.Equal((0b0100u, 0b0010u), (Bits("01zx").Ones, Bits("01zx").Floating));

    [Fact]
    public void Values_differ_in_a_bit_if_either_plane_does() => Assert.Equal(0b011110u, Bits("10zx0x").Differences(Bits("11x1xx")));

    [Fact]
    public void Reversing_a_byte_takes_each_bit_to_the_other_end() => Assert.All(
        Enumerable.Range(0, 8),
        bit => Assert.Equal(Logic.Low.With(7 - bit, 1, Logic.X), Logic.Low.With(bit, 1, Logic.X).ReversedByte()));

    [Theory]
    [InlineData("00001010", "0Ah", "1010")]
    [InlineData("00z01x10", "00Z01?10b", "z01x10")]
    [InlineData("00000000", "00h", "0")]
    public void A_byte_is_shown_in_hex_only_if_it_is_known(string bits, string asByte, string plain) =>
        Assert.Equal((asByte, plain), (Bits(bits).ToByteText(), Bits(bits).ToString()));
}
