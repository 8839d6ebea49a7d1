namespace LcdCosim.Panels;

/// <summary>The voltages on a pixel's row and on its column.</summary>
internal readonly record struct ElectrodeVolts(double Row, double Column);

/// <summary>The voltage of every electrode through a series of intervals, with the rounded edges that resistance gives it.</summary>
internal abstract class ElectrodeWaves(GlassTimes times)
{
    /// <summary>After this many time constants, nothing is left of an edge that a double could show.</summary>
    private const int TausToForget = 40;

    public GlassTimes Times => times;

    /// <summary>Starts an interval from where the last one ended. The first starts settled.</summary>
    public abstract void Enter(in DriveInterval interval);

    /// <summary>Adds the interval that was entered last.</summary>
    public abstract void AddSquares(in DriveInterval interval, PixelSquares squares);

    /// <summary>The voltages on a row and a column, that long into the interval that was entered last.</summary>
    public abstract ElectrodeVolts VoltsAt(in DriveInterval interval, int row, int column, double seconds);

    /// <summary>Seconds into that interval, in order, between which its waves are nearly straight.</summary>
    public abstract IEnumerable<double> SampleTimes(in DriveInterval interval);

    /// <summary>Enters as much of the end of a frame as still shapes the edges that follow it.</summary>
    public void LeadIn(Frame before)
    {
        var first = before.Count - 1;
        while (first > 0 && (before.End - before[first].Start).Seconds < TausToForget * times.Common)
        {
            first--;
        }

        for (var index = first; index < before.Count; index++)
        {
            Enter(before[index]);
        }
    }

    public void AddSquares(Frame frame, PixelSquares squares)
    {
        for (var index = 0; index < frame.Count; index++)
        {
            var interval = frame[index];
            Enter(interval);
            AddSquares(interval, squares);
            squares.Seconds += interval.Length.Seconds;
        }
    }
}
