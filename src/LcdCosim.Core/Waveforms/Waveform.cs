using LcdCosim.Kernel;

namespace LcdCosim.Waveforms;

internal enum SignalKind
{
    Logic,

    /// <summary>Numbers: an oscilloscope's channel or a VCD real.</summary>
    Analog,

    Text,
}

/// <summary>One named signal of a file. Aliases are separate signals with the same <paramref name="Id"/>.</summary>
/// <param name="Id">Tells the recorded streams of one file apart.</param>
/// <param name="Scope">The dotted path of the scopes around it, or empty.</param>
/// <param name="Name">Its name without a range. One bit of a bus that comes bit by bit keeps its index: <c>D[7]</c>.</param>
/// <param name="Kind">What its values are.</param>
/// <param name="Left">The declared index of its leftmost, most significant bit: 7 in <c>[7:0]</c>, 0 in <c>[0:7]</c>.</param>
/// <param name="Right">The declared index of its rightmost bit.</param>
internal sealed record Signal(int Id, string Scope, string Name, SignalKind Kind, int Left = 0, int Right = 0)
{
    public string Path => Scope.Length == 0 ? Name : $"{Scope}.{Name}";

    public int Width => Math.Abs(Left - Right) + 1;
}

/// <summary>Up to 32 neighbouring bits of a signal, counted from its rightmost. An analog signal is one bit.</summary>
internal readonly record struct Channel(Signal Signal, int Offset, int Width)
{
    /// <summary>For an analog signal, other thresholds than the waveform's. Its levels then get no remark.</summary>
    public Thresholds? Thresholds { get; init; }
}

/// <summary>A channel's new value.</summary>
/// <param name="At">When the new level became valid.</param>
/// <param name="Slope">How long before that the old level was left: zero but for an analog signal.</param>
/// <param name="Channel">The index into the channels that were asked for.</param>
/// <param name="Value">The new value.</param>
internal readonly record struct Change(Instant At, Duration Slope, int Channel, Logic Value)
{
    /// <summary>Whether the channel is not recorded from here until its next change. The value is then X.</summary>
    public bool StartsGap { get; init; }
}

/// <summary>The sample period of a capture, and where it came from, as words that follow the figure: "stated in the file".</summary>
internal sealed record Sampling(Duration Period, string Origin)
{
    /// <summary>Whether the period is a guess from the times of the changes, so that the true one may be finer.</summary>
    public bool IsInferred { get; init; }

    /// <summary>Whether the period is the step to which an emulator cuts its times, so that there is no sample rate to raise.</summary>
    public bool IsRounding { get; init; }

    /// <summary>What an interval may be off by besides one period, because the file's times are rounded off their samples.</summary>
    public Duration Slack { get; init; }

    /// <summary>An interval in the file differs from the true one by less than this.</summary>
    public Duration Uncertainty => Period + Slack;
}

/// <summary>How busy the signals of a file are.</summary>
/// <param name="End">The end of the recording.</param>
/// <param name="Changes">A count for each <see cref="Signal.Id"/>, without the starting value and repeats of the same value.</param>
internal sealed record SignalActivity(Instant End, IReadOnlyList<long> Changes);

/// <summary>Something that the user should know about how the file was read.</summary>
internal sealed record Remark(Severity Severity, string Code, string Message, string Remedy = "")
{
    /// <summary>Whether it would be an error, but for something that the user has not said.</summary>
    public bool IsUncertain { get; init; }
}

/// <summary>What the chip behind a recording lets its inputs have.</summary>
/// <param name="MaxVolts">Their absolute maximum.</param>
/// <param name="IsMaxAssumed">Whether that is in no datasheet.</param>
/// <param name="IsSupplyGiven">
/// Whether the user has said what VDD is. If not, a level that breaks a limit may be the default's fault.
/// </param>
internal sealed record InputRating(double MaxVolts, bool IsMaxAssumed, bool IsSupplyGiven);

/// <summary>What the user said about a file.</summary>
/// <param name="Resolution">The sample period. It overrides the file's, unless the file cannot have been sampled so finely.</param>
/// <param name="Timescale">The unit of the file's times, for a file that states none.</param>
/// <param name="Vdd">The supply.</param>
internal sealed record ReadOptions(Duration? Resolution = null, Duration? Timescale = null, double Vdd = 3.3)
{
    /// <summary>Null if the file is not read for a chip.</summary>
    public InputRating? Rating { get; init; }
    /// <summary>Where analog signals are low and high.</summary>
    public Thresholds Thresholds { get; init; } = Thresholds.Usual;
}

/// <summary>One pass through a file, in order of time.</summary>
internal interface IChangeReader : IDisposable
{
    /// <summary>The latest time read so far. After the last change it is the end of the recording, which may be later.</summary>
    Instant End { get; }

    /// <summary>The part of the file that has been read, from 0 to 1.</summary>
    double Progress { get; }

    /// <summary>Fills the start of the buffer and gives the count, which is 0 only at the end.</summary>
    int Read(Span<Change> buffer);
}

/// <summary>A recorded waveform in any format. It is never held in memory: each pass streams it again.</summary>
internal abstract class Waveform : IDisposable
{
    /// <summary>The file's name as the user gave it.</summary>
    public abstract string Name { get; }

    public abstract IReadOnlyList<Signal> Signals { get; }

    /// <summary>Null for a simulator's dump, whose times are exact.</summary>
    public abstract Sampling? Sampling { get; }

    /// <summary>Where its analog signals are low and high.</summary>
    public abstract Thresholds Thresholds { get; }

    /// <summary>Our time minus the file's, which differ if the file starts below zero. Zero if its times are dates.</summary>
    public virtual Duration Shift => Duration.Zero;

    /// <summary>Complete once a pass has reached the end. Further passes add no repeats.</summary>
    public abstract IReadOnlyList<Remark> Remarks { get; }

    /// <summary>Starts a pass that gives each channel's starting value, then its changes.</summary>
    public abstract IChangeReader Read(IReadOnlyList<Channel> channels);

    /// <summary>Counts the changes of every signal, which takes a whole pass.</summary>
    public abstract SignalActivity Survey();

    public abstract void Dispose();
}
