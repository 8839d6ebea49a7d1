namespace LcdCosim.Findings;

/// <summary>How much of the waveform must have been seen for an error to be certain. Each includes those before it.</summary>
internal enum Basis
{
    /// <summary>The levels of one instant.</summary>
    Levels,

    /// <summary>Every edge of the last few transfers, as a count of clocks needs.</summary>
    Edges,

    /// <summary>Every transfer since the first that was recorded, since one may have changed what the next one means.</summary>
    Traffic,

    /// <summary>Every transfer since a reset.</summary>
    History,
}

/// <summary>Why a fault may come from the recording and not from the user's design. Both are whole sentences.</summary>
internal sealed record Doubt(string Reason, string Remedy);

/// <summary>
/// What a recording has failed to show so far. An error that rests on any of it is not the user's to mend, so it becomes uncertain: it
/// makes the run inconclusive, and not a failure.
/// </summary>
internal sealed class Doubts
{
    /// <summary>Set while edges may be missing, or it is not known where a byte begins.</summary>
    public Doubt? OnEdges { get; set; }

    /// <summary>Set from when transfers were missed or misread until the next reset.</summary>
    public Doubt? OnTraffic { get; set; }

    /// <summary>Set until the first reset.</summary>
    public Doubt? OnHistory { get; set; }

    /// <summary>Whether the user's window ends before the recording does.</summary>
    public bool IsCutByWindow { get; set; }

    /// <summary>What an error with this code rests on, unless the part that reports it knows better.</summary>
    public static Basis BasisOf(string code) => code switch
    {
        Codes.Busy or Codes.ClockCount or Codes.ControlByte or Codes.NotEnabled or Codes.PartialByte or Codes.ScanStopped => Basis.Edges,
        Codes.AddressRange or Codes.MissingParameter or Codes.ParameterRange or Codes.ProhibitedCommand => Basis.Traffic,
        Codes.SleepWait or Codes.StrayData => Basis.Traffic,
        Codes.ClockRange or Codes.DcBias => Basis.History,
        _ => Basis.Levels,
    };

    public Doubt? Against(Basis basis) => basis switch
    {
        Basis.Edges => OnEdges,
        Basis.Traffic => OnEdges ?? OnTraffic,
        Basis.History => OnEdges ?? OnTraffic ?? OnHistory,
        _ => null,
    };

    /// <summary>A reset puts the chip in a known state, whatever was missed before it.</summary>
    public void NoteReset()
    {
        OnTraffic = null;
        OnHistory = null;
    }
}
