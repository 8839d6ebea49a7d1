namespace LcdCosim.Buses;

/// <summary>The harmless level of a pin that a chip or a recording lacks.</summary>
/// <param name="Level">The level that it is taken to have.</param>
/// <param name="Unchecked">What then goes unchecked, or empty if nothing does.</param>
internal readonly record struct RestingLevel(bool Level, string Unchecked);

/// <summary>What a pin does on a bus, with the names that such a pin usually has.</summary>
/// <param name="Name">The role's name in a chip file.</param>
/// <param name="UsualNames">Its usual names in a recording.</param>
/// <param name="Rest">Set if a chip or a recording may lack the pin.</param>
internal sealed record PinRole(string Name, IReadOnlyList<string> UsualNames, RestingLevel? Rest = null)
{
    public static readonly PinRole Select = new("select", Aliases.ChipSelect, new(false, "its setup and hold"));
    public static readonly PinRole Register = new("register", Aliases.Register);
    public static readonly PinRole Write = new("write", Aliases.WriteStrobe);
    public static readonly PinRole Read = new("read", Aliases.ReadStrobe, new(true, "reads"));
    public static readonly PinRole Direction = new("direction", Aliases.ReadNotWrite, new(false, "reads"));
    public static readonly PinRole Enable = new("enable", Aliases.Enable);
    public static readonly PinRole DataBus = new("data", Aliases.Data);
    public static readonly PinRole DataLine = new("data", Aliases.SerialData);
    public static readonly PinRole Clock = new("clock", Aliases.SerialClock);
    public static readonly PinRole Reset = new("reset", Aliases.Reset, new(true, "the reset and its width"));

    /// <summary>A pin that only a chip file's free rules use.</summary>
    public static readonly PinRole Other = new("other", [], new(false, "its rules"));

    /// <summary>Whether a chip on the bus must have such a pin. With no register select, every byte is data.</summary>
    public bool IsNeeded => Rest is null && this != Register;
}
