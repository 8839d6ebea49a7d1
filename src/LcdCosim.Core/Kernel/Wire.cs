namespace LcdCosim.Kernel;

/// <summary>Neighbouring bits of a net.</summary>
internal readonly record struct Slice(Net Net, int Offset, int Width);

/// <summary>One bit of a net.</summary>
internal readonly record struct NetBit(Net Net, int Bit)
{
    public IEnumerable<Driver> Drivers
    {
        get
        {
            var bit = this;
            return Net.Drivers.Where(driver => driver.IsOn(bit));
        }
    }

    public override string ToString() => Net.Width > 1 ? $"{Net.Name}[{Bit}]" : Net.Name;
}

/// <summary>A slice of a wire, with the bit of the pin at which it starts.</summary>
internal readonly record struct PlacedSlice(Slice Slice, int PinOffset);

/// <summary>What a pin is connected to: slices of nets, from the pin's lowest bit up.</summary>
internal sealed class Wire(IReadOnlyList<Slice> slices)
{
    public Wire(Net net)
        : this([new Slice(net, 0, net.Width)])
    {
    }

    public int Width { get; } = slices.Sum(slice => slice.Width);

    /// <summary>The net, if the wire is one whole net.</summary>
    public Net? WholeNet => slices is [var only] && only.Width == only.Net.Width ? only.Net : null;

    public IEnumerable<PlacedSlice> Layout
    {
        get
        {
            var pinOffset = 0;
            foreach (var slice in slices)
            {
                yield return new PlacedSlice(slice, pinOffset);
                pinOffset += slice.Width;
            }
        }
    }

    /// <summary>From the pin's lowest bit up.</summary>
    public IEnumerable<NetBit> NetBits =>
        slices.SelectMany(slice => Enumerable.Range(slice.Offset, slice.Width).Select(bit => new NetBit(slice.Net, bit)));

    /// <summary>The bit of the pin that is on a bit of a net, or -1 if none is.</summary>
    public int IndexOf(NetBit bit)
    {
        foreach (var (slice, pinOffset) in Layout)
        {
            if (slice.Net == bit.Net && bit.Bit >= slice.Offset && bit.Bit < slice.Offset + slice.Width)
            {
                return pinOffset + bit.Bit - slice.Offset;
            }
        }

        return -1;
    }

    /// <summary>Some bits of this wire, as a wire.</summary>
    public Wire Bits(int offset, int width)
    {
        var overlaps = new List<Slice>();
        foreach (var (slice, pinOffset) in Layout)
        {
            var first = Math.Max(offset, pinOffset);
            var end = Math.Min(offset + width, pinOffset + slice.Width);
            if (end > first)
            {
                overlaps.Add(new Slice(slice.Net, slice.Offset + first - pinOffset, end - first));
            }
        }

        return new Wire(overlaps);
    }
}
