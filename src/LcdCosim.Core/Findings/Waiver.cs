using LcdCosim.Input;

namespace LcdCosim.Findings;

/// <summary>A fault that the user accepts. It is still measured and shown, but no longer decides the verdict.</summary>
/// <param name="Name">A rule's symbol or a finding's code, alone or after a part and a dot, as in <c>u1.tAS</c>.</param>
/// <param name="Reason">Why it is accepted, or empty.</param>
/// <param name="Place">Where the user gave it.</param>
internal sealed record Waiver(string Name, string Reason, Place Place)
{
    /// <summary>A module's name covers the parts inside it.</summary>
    public bool Covers(string part, string ruleOrCode)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        if (!Name.EndsWith($".{ruleOrCode}", AnyCase))
        {
            return Name.Equals(ruleOrCode, AnyCase);
        }

        var owner = Name[..^ruleOrCode.Length];
        return $"{part}.".StartsWith(owner, AnyCase);
    }
}
