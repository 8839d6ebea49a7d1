using System.Text;

namespace LcdCosim.Analog;

/// <summary>Turns users' names into ones that SPICE takes: letters, digits and underscores, and unique whatever the case.</summary>
internal sealed class SpiceNames(params string[] reserved)
{
    /// <summary>What ngspice does not take for a node's name. A test tries every other word that its program holds.</summary>
    public static readonly string[] OwnWords =
    [
        "gnd", "time", "temper", "hertz", "pi", "e", "all", "allv", "alli", "ally", "ac", "dc",
        "and", "or", "not", "eq", "ne", "gt", "ge", "lt", "le",
        "agauss", "aunif", "gauss", "limit", "unif", "poly", "table", "value",
    ];

    private const int LongestName = 48;

    private readonly HashSet<string> taken = new(reserved, StringComparer.OrdinalIgnoreCase);

    /// <summary>A name not given before, as near to the wanted one as can be. It starts with a letter: with this one, if given.</summary>
    public string Claim(string wanted, char? initial = null)
    {
        var name = Plain(wanted);
        var fits = name.Length > 0 && (initial is null ? char.IsAsciiLetter(name[0]) : char.ToUpperInvariant(name[0]) == initial);
        if (!fits)
        {
            name = $"{initial ?? 'N'}_{name}".TrimEnd('_');
        }

        var unique = name;
        for (var number = 2; !taken.Add(unique); number++)
        {
            unique = $"{name}_{number}";
        }

        return unique;
    }

    private static string Plain(string text)
    {
        var name = new StringBuilder();
        for (var index = 0; index < text.Length && name.Length < LongestName; index++)
        {
            var isSign = index == 0 || index == text.Length - 1;
            name.Append(text[index] switch
            {
                '+' => "_plus_",
                '-' when isSign => "_minus_",
                var character when char.IsAsciiLetterOrDigit(character) => character.ToString(),
                _ => "_",
            });
        }

        return string.Join('_', name.ToString().Split('_', StringSplitOptions.RemoveEmptyEntries));
    }
}
