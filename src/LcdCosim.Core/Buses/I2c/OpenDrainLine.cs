using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Buses.I2c;

/// <summary>SCL or SDA as a receiver sees it: a line that nothing pulls low is high.</summary>
internal sealed class OpenDrainLine(Pin pin, Reporter findings, bool isRecorded)
{
    private Logic lastLevel = Logic.X;

    public Pin Pin => pin;

    public Logic Value { get; private set; } = Logic.X;

    /// <summary>Whether it changed in a way that counts for timing, as with <see cref="Pin.Moved"/>.</summary>
    public bool Moved { get; private set; }

    public bool Rose { get; private set; }

    public bool Fell { get; private set; }

    /// <summary>Its last change.</summary>
    public Edge Edge { get; private set; }

    /// <summary>The value as the pin had it, in which Z can still be told from a 1.</summary>
    public Logic Driven { get; private set; } = Logic.X;

    public static Logic Sensing(Logic level) => level == Logic.Z ? Logic.High : level;

    /// <summary>Makes the next change no edge, as after a gap in a recording.</summary>
    public void ForgetLevel()
    {
        lastLevel = Logic.X;
        Value = Logic.X;
        Driven = Logic.X;
    }

    /// <summary>Call once each time that either line changes, with this line's change if it has one.</summary>
    public void Follow(Edge? change)
    {
        if (change is { } edge)
        {
            Driven = edge.Value;
            Edge = edge with { Value = Sensing(edge.Value) };
        }

        var value = Sensing(Driven);
        Moved = value != Value && lastLevel.IsKnown;
        Rose = value.IsHigh && lastLevel.IsLow;
        Fell = value.IsLow && lastLevel.IsHigh;
        Value = value;
        lastLevel = value.IsKnown ? value : lastLevel;
        if (!isRecorded && change?.Value == Logic.Z)
        {
            findings.Error(
                Codes.NoPullup,
                $"{pin.Name} floats when nothing pulls it low. The model takes it as high; a chip may not.",
                $"Put a part such as {{type: pullup, pins: {{Y: NET}}}} on the net of {pin.Name}.");
        }
    }
}
