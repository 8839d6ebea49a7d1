namespace LcdCosim.Devices.Sed1590;

/// <summary>The page or the column address: a register, and a counter that locks at the end of its range until it is loaded.</summary>
internal sealed class AddressCounter
{
    private bool isLocked;

    public int Register { get; set; }

    public int Value { get; private set; }

    /// <summary>Whether it has been asked to count on from its lock, so that its address is being used again.</summary>
    public bool HasOverrun { get; private set; }

    public void Load(int address)
    {
        Register = address;
        Reload();
    }

    public void Reload()
    {
        Value = Register;
        isLocked = false;
        HasOverrun = false;
    }

    /// <summary>Counts by +1 or -1 towards the given end of the range.</summary>
    public void Count(int by, int end)
    {
        HasOverrun = isLocked || HasReached(end, by);
        if (!HasOverrun)
        {
            Value += by;
        }

        isLocked |= HasReached(end, by);
    }

    private bool HasReached(int end, int direction) => direction > 0 ? Value >= end : Value <= end;
}
