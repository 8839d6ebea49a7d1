using LcdCosim.Input.Images;
using LcdCosim.Timing;

namespace LcdCosim.Buses.Hosting;

/// <summary>How a host sends an image to a chip: the largest size, and the steps that fill the display RAM with it.</summary>
internal sealed record ImageFormat(int Width, int Height, Func<Bitmap, IEnumerable<Step>> Steps);

/// <summary>An expander's port that is wired to the four-bit bus of a controller.</summary>
internal interface IPortCoder
{
    /// <summary>The bytes that the port must take, one after the other, to write a nibble.</summary>
    IEnumerable<byte> Strobe(bool isCommand, int nibble);
}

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

    /// <summary>Whether an I2C frame to it starts with a byte that tells commands from data.</summary>
    bool HasControlByte => true;

    /// <summary>Set if commands and data are meant for a controller behind it.</summary>
    IPortCoder? Coder => null;

    /// <summary>For how long the slowest chip is busy after any byte, if that is longer than a cycle of its bus.</summary>
    Duration ByteTime => Duration.Zero;

    /// <summary>Whether it shows ASCII that is sent as data.</summary>
    bool TakesText => false;

    ImageFormat? Image => null;
}
