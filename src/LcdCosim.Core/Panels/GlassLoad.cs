using LcdCosim.Analog;
using LcdCosim.Analog.Live;

namespace LcdCosim.Panels;

/// <summary>How a glass loads its rails: as a part of their network, or where that would change too little, by a quicker way.</summary>
internal abstract class GlassLoad
{
    /// <summary>
    /// The largest error of an <see cref="InstantLoad"/> that is let pass, as a part of the step between two bias levels.
    /// </summary>
    private const double MaxError = 2.5e-3;

    /// <summary>An edge that takes more than this part of a line has not moved all its charge when the next one comes.</summary>
    private const double LongestEdge = 0.1;

    /// <summary>The line time is not known before the run, so it is taken from this frame rate.</summary>
    private const double UsualFrameHertz = 70;

    /// <summary>Whether a rail is so stiff that an <see cref="InstantLoad"/> will do for it.</summary>
    public static bool IsStiff(LiveNetwork analog, GlassLayout glass, Node rail)
    {
        var rows = glass.Rows.Pins.Count;
        var glassFarads = glass.Properties.PixelFarads * rows * glass.ColumnCount;
        var railFarads = analog.Capacitance.At(rail);
        if (glassFarads == 0 || double.IsPositiveInfinity(railFarads))
        {
            return true;
        }

        var lineSeconds = 1 / (UsualFrameHertz * rows);
        if (glass.TimesWith(rows).Common > LongestEdge * lineSeconds)
        {
            return false;
        }

        // A kick that is over within a small part of the line is missing only from that part of the pixel's square.
        var ohms = analog.Resistors.OhmsAt(rail);
        var errorOfBriefKick = 3 * ohms * (glassFarads + railFarads) / lineSeconds;

        // A capacitor takes each kick, and they pile up until the resistance has made them good. The charge that the glass itself
        // takes as the rail moves comes a line late, and that is again the same part of the whole.
        var kick = glassFarads / railFarads;

        // Stripes bring the columns to a rail of theirs in every second line. The rail of the rows at rest is kicked in every line.
        var kicksInTwoLines = FeedsColumns(analog, glass, rail) ? 1 : 2;
        var kicksPiledUp = Math.Clamp(kicksInTwoLines * ohms * railFarads / lineSeconds, 1, rows);
        var errorOfSmallKicks = kick * kick * kicksPiledUp;
        return Math.Min(errorOfBriefKick, errorOfSmallKicks) <= MaxError;
    }

    /// <summary>Starts an interval in which the electrodes are on these rails.</summary>
    public abstract void Switch(Solver solver, ReadOnlySpan<byte> rows, ReadOnlySpan<byte> columns, byte restRail);

    /// <summary>
    /// Gives the interval's <see cref="DriveInterval.Samples"/>. Unless the electrodes switch, another follows as it was.
    /// </summary>
    public virtual ReadOnlySpan<double> EndInterval(Solver solver) => [];

    private static bool FeedsColumns(LiveNetwork analog, GlassLayout glass, Node rail) =>
        glass.ColumnGroupRails.Any(index => glass.RailNames[index] == analog.Network.NodeNames[rail.Index]);
}
