using System.Globalization;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Vcd;

/// <summary>Turns the times of one pass into ours, whatever their form: with a fraction or a sign, very long, or wrong.</summary>
/// <param name="timescale">The length of a tick.</param>
/// <param name="remarks">Told if times are rounded or shifted.</param>
/// <param name="here">The place of the word in hand, which is worked out only for an error.</param>
internal sealed class VcdTimes(VcdTimescale timescale, RemarkList remarks, Func<Place> here)
{
    private bool hadTime;
    private bool hadRounding;

    /// <summary>What is added to the file's times. The first of them settles it.</summary>
    public Duration Shift { get; private set; }

    /// <summary>Whether a time was refused for its size, which a cut in the file cannot explain.</summary>
    public bool HasOverflowed { get; private set; }

    /// <summary>Takes a word that starts with #. Null if the rest is no number.</summary>
    public Instant? Read(ReadOnlySpan<byte> word)
    {
        var exact = decimal.TryParse(word[1..], NumberStyles.Float, CultureInfo.InvariantCulture, out var ticks)
            ? timescale.Convert(ticks)
            : null;
        if (exact is not { } picoseconds || picoseconds + Shift.Picoseconds > Instant.Horizon.Picoseconds)
        {
            HasOverflowed = double.TryParse(word[1..], NumberStyles.Float, CultureInfo.InvariantCulture, out _);
            if (HasOverflowed)
            {
                throw TimeFaults.BeyondHorizon(here(), word);
            }

            return null;
        }

        var rounded = (long)decimal.Round(picoseconds, MidpointRounding.AwayFromZero);
        if (rounded != picoseconds && !hadRounding)
        {
            hadRounding = true;
            remarks.TimesRounded();
        }

        if (!hadTime && rounded < 0)
        {
            Shift = new Duration(-rounded);
            remarks.TimesShifted(Shift);
        }

        hadTime = true;
        return new Instant(rounded) + Shift;
    }
}
