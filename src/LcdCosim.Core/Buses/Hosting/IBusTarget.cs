using LcdCosim.Input.Images;
using LcdCosim.Timing;

namespace LcdCosim.Buses.Hosting;

/// <summary>How a host sends an image to a chip: the largest size, and the steps that fill the display RAM with it.</summary>
internal sealed record ImageFormat(int Width, int Height, Func<Bitmap, IEnumerable<Step>> Steps);

/// <summary>What a host needs to know of the part that it talks to, whether that is a controller or something in front of one.</summary>
internal interface IBusTarget
{
    string Name { get; }

    /// <summary>The name of its type, for messages.</summary>
    string TypeName { get; }

    BusKind BusKind { get; }

    /// <summary>The limits from which the host takes its default times.</summary>
    TimingTable BusLimits { get; }

    /// <summary>The supply at the typical corner. It picks the band of those limits, so that a host is the same at every corner.</summary>
    double TypicalVdd { get; }

    /// <summary>The level of register select that means a command.</summary>
    bool CommandLevel => false;

    int? I2cAddress => null;

    /// <summary>Whether it shows ASCII that is sent as data.</summary>
    bool TakesText => false;

    ImageFormat? Image => null;
}
