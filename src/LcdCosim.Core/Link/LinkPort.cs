using System.Text.RegularExpressions;

namespace LcdCosim.Link;

/// <summary>As the bench sees it.</summary>
internal enum Direction
{
    In,
    Out,
    InOut,
}

/// <summary>A net of the bench that the user's design is joined to.</summary>
internal sealed partial record LinkPort(string Name, string Net, int Width, Direction Direction)
{
    /// <summary>The prefix of everything else that an export declares.</summary>
    private const string OwnPrefix = "link_";

    /// <summary>The nearest name that Verilog, VHDL and C all take.</summary>
    public static string Identifier(string name)
    {
        var plain = NotAlphanumeric().Replace(name, "_").Trim('_');
        var isTaken = ReservedWords.Contains(plain) || plain.StartsWith(OwnPrefix, StringComparison.OrdinalIgnoreCase);
        var startsWithLetter = plain.Length > 0 && char.IsAsciiLetter(plain[0]);
        return startsWithLetter && !isTaken ? plain : $"pin_{plain}".TrimEnd('_');
    }

    /// <summary>As in a peer's greeting.</summary>
    public override string ToString() => Width == 1 ? Name : $"{Name}:{Width}";

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex NotAlphanumeric();
}
