namespace LcdCosim.Waveforms;

/// <summary>Bounds far above any real file, so that a wrong or damaged one is refused before it fills the memory.</summary>
internal static class ReadLimits
{
    /// <summary>Of a file, and of the samples that a sigrok session unpacks to.</summary>
    public const long MaxBytes = 256L << 30;

    /// <summary>Of the text in a gzip file, whose size shows only as it is read.</summary>
    public const long MaxUnpackedText = 16L << 30;

    /// <summary>Of a VCD's word or a CSV's line, in bytes.</summary>
    public const int LongestText = 4 << 20;

    /// <summary>Of a signal's name or scope, in characters.</summary>
    public const int LongestName = 4096;

    public const int DeepestScope = 1000;

    public const int MaxSignals = 1_000_000;

    public const int WidestVector = 1 << 20;

    /// <summary>Of a CSV or a sigrok session.</summary>
    public const int MaxChannels = 1024;

    /// <summary>Above a CSV's first row of samples.</summary>
    public const int MaxPreambleLines = 1000;
}
