using System.Globalization;

namespace LcdCosim.Waveforms.Csv;

/// <summary>An ISO 8601 time such as 2026-01-30T14:06:09.197352115+00:00, whose fraction is finer than DateTime holds.</summary>
internal static class CsvDate
{
    private const int WholeSecondsLength = 19;

    // So far below zero that a sum of hours and minutes with it is negative too.
    private const int BadField = -10_000;

    /// <summary>Gives picoseconds since the year 1.</summary>
    public static bool TryParse(ReadOnlySpan<byte> cell, out Int128 picoseconds)
    {
        picoseconds = 0;
        if (cell.Length < WholeSecondsLength || cell[4] != '-' || cell[7] != '-' || cell[10] is not ((byte)'T' or (byte)' '))
        {
            return false;
        }

        var year = Field(cell[..4], 9999);
        var month = Field(cell[5..7], 12);
        var day = Field(cell[8..10], 31);
        var minutes = Minutes(cell[11..16]);
        var second = Field(cell[17..19], 59);
        var rest = cell[WholeSecondsLength..];
        var fraction = TakeFraction(ref rest);
        var isDay = year > 0 && month > 0 && day > 0 && day <= DateTime.DaysInMonth(year, month);
        if (!isDay || minutes < 0 || second < 0 || Zone(rest) is not { } zone)
        {
            return false;
        }

        var seconds = (((new DateOnly(year, month, day).DayNumber * 24L * 60) + minutes - zone) * 60) + second;
        picoseconds = ((Int128)seconds * CsvTime.Second) + fraction;
        return true;
    }

    /// <summary>Negative unless the digits are a number up to the given one.</summary>
    private static int Field(ReadOnlySpan<byte> digits, int max) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && value <= max ? value : BadField;

    private static int Minutes(ReadOnlySpan<byte> clock) => (Field(clock[..2], 23) * 60) + Field(clock[^2..], 59);

    private static long TakeFraction(ref ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'.' or (byte)',', ..])
        {
            return 0;
        }

        var fraction = 0L;
        var weight = CsvTime.Second;
        var at = 1;
        for (; at < text.Length && char.IsAsciiDigit((char)text[at]); at++)
        {
            weight /= 10;
            fraction += weight * (text[at] - '0');
        }

        text = text[at..];
        return fraction;
    }

    /// <summary>Minutes ahead of UTC.</summary>
    private static int? Zone(ReadOnlySpan<byte> text) => text switch
    {
        [] or [(byte)'Z'] => 0,
        [(byte)'+' or (byte)'-', .. { Length: 4 or 5 } clock] when Minutes(clock) is >= 0 and var minutes =>
            text[0] == '-' ? -minutes : minutes,
        _ => null,
    };
}
