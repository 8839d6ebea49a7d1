using LcdCosim.Analog;
using LcdCosim.Timing;

namespace LcdCosim.Panels;

/// <summary>One output of a bank.</summary>
internal readonly record struct Electrode(Electrodes Bank, int Index)
{
    public string Pin => Bank.PinName(Index);

    /// <summary>The rail that it is on now.</summary>
    public Node Node => Bank.NodeOf(Index);
}

/// <summary>A bank of drive outputs. Each is switched to one of a few rails, so the bank is a vector of indices.</summary>
/// <param name="pinName">The name of the output with the given index.</param>
/// <param name="count">The number of outputs.</param>
/// <param name="rails">The node of each level. Outputs start on the last.</param>
/// <param name="ohms">The on-resistance of an output.</param>
internal class Electrodes(Func<int, string> pinName, int count, IReadOnlyList<Node> rails, double ohms)
{
    /// <summary>Added to a column's level when it was worked out from RAM that was never written.</summary>
    public const byte Uncertain = 0x80;

    public event Action? Changed;

    public event Action? FrameIncomplete;

    public int Count => count;

    public IReadOnlyList<Node> Rails => rails;

    public double Ohms => ohms;

    /// <summary>Write these, then call <see cref="Commit"/>.</summary>
    public byte[] Levels { get; } = [.. Enumerable.Repeat((byte)(rails.Count - 1), count)];

    /// <summary>The polarity that the outputs are driven in. Null while they are off.</summary>
    public bool? Polarity { get; protected set; }

    /// <summary>The levels that its outputs ever take.</summary>
    public virtual IEnumerable<int> UsedLevels => Enumerable.Range(0, rails.Count);

    /// <summary>The last rail, where outputs that are off rest.</summary>
    protected byte OffLevel => (byte)(rails.Count - 1);

    public string PinName(int index) => pinName(index);

    public Node NodeOf(int index) => rails[Levels[index] & ~Uncertain];

    public void Commit() => Changed?.Invoke();

    public virtual void TurnOff()
    {
        Array.Fill(Levels, OffLevel);
        Polarity = null;
        Commit();
    }

    /// <summary>The frame that is on show from now is not a whole one: part of it was off, or was not recorded.</summary>
    public void MarkFrameIncomplete() => FrameIncomplete?.Invoke();
}

/// <summary>The outputs that drive the rows. They also say where lines and frames begin.</summary>
internal abstract class Commons(Func<int, string> pinName, int count, IReadOnlyList<Node> rails, double ohms)
    : Electrodes(pinName, count, rails, ohms)
{

    /// <summary>Raised as a line begins: with the polarity that the last one ended in, and whether a frame begins too.</summary>
    public event Action<bool, bool>? LineStarted;

    public event Action? Stopped;

    public event Action<Duration?, bool>? Paused;

    /// <summary>Raised when no line has come for too long, with a voltage left on the glass.</summary>
    public event Action? Stalled;

    public abstract DriveScheme Scheme { get; }

    public string PolarityPin { get; init; } = "FR";

    /// <summary>That of the glass that the driver is made for, unless the bench gives another.</summary>
    public Mounting Mounting { get; init; }

    /// <summary>The driver's own limit on a line, if the user gave it one. It overrides the glass's.</summary>
    public Duration? MaxLine { get; init; }

    /// <summary>From the edge that starts a line to the outputs. A finding gives the time of that edge, which the user can see.</summary>
    public Duration OutputDelay { get; init; }

    /// <summary>What a user must do so that the scan does not stop with a voltage on the glass, as a sentence.</summary>
    public string StopRemedy { get; init; } = "Keep the clock running, or stop the display's drive before the clock stops.";

    /// <summary>False if a recording lacks the pin that turns the outputs off, so that they may have been off at any time.</summary>
    public bool IsEnableKnown { get; init; } = true;

    /// <summary>The level of a row that is not selected.</summary>
    public byte RestLevel { get; set; } = (byte)(rails.Count - 1);

    /// <summary>How many of the outputs have a row. A stand-in learns that only as the run goes.</summary>
    public int InUse { get; set; } = count;

    /// <summary>Whether frames are to be expected.</summary>
    public bool IsScanning { get; set; }

    /// <summary>After how many frames the polarity pattern repeats, where the driver makes that pattern itself.</summary>
    public int? PolarityPeriod { get; set; }

    /// <summary>False if the polarity signal was not recorded, so that nothing can be said of DC.</summary>
    public bool IsPolarityKnown { get; set; } = true;

    /// <summary>The voltage that <see cref="Scheme"/> names. For line-by-line drive it is the span of all the glass's rails.</summary>
    public virtual double DriveVolts(IReadOnlyList<Node> glassRails, Func<Node, double> voltsOf) =>
        glassRails.Max(voltsOf) - glassRails.Min(voltsOf);

    /// <summary>The recent past of the pins that tell the driver what to select, if they are worth drawing under the frames.</summary>
    public virtual IReadOnlyList<PinWaveform> CopyControlPins() => [];

    public void StartLine(bool lastPolarity, bool startsFrame) => LineStarted?.Invoke(lastPolarity, startsFrame);

    public void Stall() => Stalled?.Invoke();

    /// <summary>No more lines are coming for now. The frames so far stay on record.</summary>
    /// <param name="lastLine">If the line on show completes a frame, how long it is taken to last.</param>
    /// <param name="polarity">That line's polarity.</param>
    public void Pause(Duration? lastLine, bool polarity) => Paused?.Invoke(lastLine, polarity);

    /// <summary>The driver has turned its outputs off on purpose: the glass no longer shows the frames before.</summary>
    public void Stop()
    {
        IsScanning = false;
        Stopped?.Invoke();
    }
}
