using LcdCosim.Buses.Hosting;
using LcdCosim.Waveforms;

namespace LcdCosim.Running;

/// <summary>How a pin's signal was chosen.</summary>
internal enum MappedBy
{
    Name,
    User,

    /// <summary>The recording lacks the pin, so it has its usual or harmless level.</summary>
    Default,
}

/// <summary>A stimulus that plays a recording.</summary>
internal interface IRecordedStimulus : IStimulus
{
    CaptureInfo Info { get; }
}

/// <summary>A pin and the recorded signal that was put on it.</summary>
internal sealed record MappedPin(string Pin, string Signal, MappedBy By)
{
    /// <summary>As <c>--map</c> would give it.</summary>
    public override string ToString() => $"{Pin}={Signal}";
}

/// <summary>An analog channel is low under the first voltage, and high over the second.</summary>
internal sealed record AnalogLevels(double LowVolts, double HighVolts);

/// <summary>How a recording was put on a chip's pins.</summary>
/// <param name="Pins">The signal of each pin.</param>
/// <param name="Sampling">Null if times are exact.</param>
/// <param name="Levels">Null if no pin is on an analog channel.</param>
internal sealed record CaptureInfo(IReadOnlyList<MappedPin> Pins, Sampling? Sampling, AnalogLevels? Levels);
