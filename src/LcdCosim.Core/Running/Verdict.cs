namespace LcdCosim;

/// <summary>The outcome of a run.</summary>
public enum Verdict
{
    /// <summary>Something was checked, and nothing failed. There may be warnings.</summary>
    Pass,

    /// <summary>A limit was broken, a finding is an error, or an expectation was not met.</summary>
    Fail,

    /// <summary>Nothing failed, but nothing reached a chip, or the capture is too coarse to tell.</summary>
    Inconclusive,
}
