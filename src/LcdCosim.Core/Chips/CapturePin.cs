using LcdCosim.Buses;

namespace LcdCosim.Chips;

/// <summary>A pin that sets a mode, with the level that it has unless the user says otherwise.</summary>
internal sealed record Strap(string Pin, bool Level);

/// <summary>A pin to look for in a recording.</summary>
/// <param name="Pin">The pin.</param>
/// <param name="Aliases">The other names that its signal usually has.</param>
internal sealed record CapturePin(string Pin, IReadOnlyList<string> Aliases)
{
    public CapturePin(string pin, PinRole role)
        : this(pin, role.UsualNames)
    {
        Role = role;
        IfMissing = role.Rest;
    }

    /// <summary>What it does, if it is a pin of a processor's bus or the reset.</summary>
    public PinRole? Role { get; init; }

    /// <summary>Set for a pin that users often leave unprobed.</summary>
    public RestingLevel? IfMissing { get; init; }

    /// <summary>The mode in which the pin is an input.</summary>
    public Strap? OnlyIf { get; init; }

    /// <summary>Whether the pin must rest in any other mode, so that activity on it shows the mode.</summary>
    public bool ActivityShowsMode { get; init; }

    /// <summary>Its name in reports, if the bus gives the pin another than its own: E for RDB on the 68-family bus.</summary>
    public string? ShownAs { get; init; }

    /// <summary>Whether a bench may leave it unwired too.</summary>
    public bool MayBeOpen => Role == PinRole.Other;

    public bool IsNeeded => IfMissing is null;

    /// <summary>Whether it may be missing with no word said, since nothing then goes unchecked.</summary>
    public bool IsDispensable => IfMissing is { Unchecked: "" };
}
