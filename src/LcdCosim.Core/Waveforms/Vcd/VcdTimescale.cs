using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace LcdCosim.Waveforms.Vcd;

/// <summary>The length of a dump's tick.</summary>
internal sealed partial class VcdTimescale
{
    private const long FemtosecondsInPicosecond = 1000;

    private readonly decimal picoseconds;

    // One of these is the tick as a whole number, and the other is 0.
    private readonly long wholePicoseconds;
    private readonly long wholeFemtoseconds;
    private readonly long maxQuickTicks = -1;

    public VcdTimescale(decimal picoseconds)
    {
        this.picoseconds = picoseconds;
        if (decimal.IsInteger(picoseconds))
        {
            wholePicoseconds = (long)picoseconds;
            maxQuickTicks = Instant.Horizon.Picoseconds / wholePicoseconds;
        }
        else if (picoseconds < 1e6m && decimal.IsInteger(picoseconds * FemtosecondsInPicosecond))
        {
            wholeFemtoseconds = (long)(picoseconds * FemtosecondsInPicosecond);
            maxQuickTicks = long.MaxValue / wholeFemtoseconds;
        }
    }

    /// <summary>To the nearest picosecond.</summary>
    public Duration Tick => new((long)decimal.Round(picoseconds));

    /// <summary>Null if the text is no length of time that a tick could have.</summary>
    public static VcdTimescale? Parse(string text)
    {
        var match = Form().Match(text);
        var figure = match.Groups["figure"].Success ? match.Groups["figure"].Value.Replace(',', '.') : "1";
        var unit = match.Groups["prefix"].Value.ToLowerInvariant() switch
        {
            "" => 1e12m,
            "m" => 1e9m,
            "n" => 1e3m,
            "p" => 1m,
            "f" => 1e-3m,
            "a" => 1e-6m,
            "z" => 1e-9m,
            _ => 1e6m,
        };
        var tick = decimal.Parse(figure, CultureInfo.InvariantCulture) * unit;
        return match.Success && tick is >= 1e-9m and <= 1e18m ? new VcdTimescale(tick) : null;
    }

    public bool Is(Duration tick) => picoseconds == tick.Picoseconds;

    /// <summary>Converts in whole numbers, where the result is exact and in range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryConvertQuickly(long ticks, out long time)
    {
        if (wholeFemtoseconds == 0)
        {
            time = ticks * wholePicoseconds;
            return ticks <= maxQuickTicks;
        }

        time = Math.DivRem(ticks * wholeFemtoseconds, FemtosecondsInPicosecond, out var rest);
        return ticks <= maxQuickTicks && rest == 0;
    }

    /// <summary>In picoseconds, or null if that is beyond <see cref="Instant.Horizon"/>.</summary>
    public decimal? Convert(decimal ticks) => Math.Abs(ticks) <= Instant.Horizon.Picoseconds / picoseconds ? ticks * picoseconds : null;

    [GeneratedRegex(@"^(?<figure>[0-9]{1,15}(?:[.,][0-9]{1,12})?)? ?(?<prefix>[muµ\u03BCnpfaz]?)s(?:ec)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Form();
}
