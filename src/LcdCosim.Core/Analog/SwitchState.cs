using System.Runtime.InteropServices;

namespace LcdCosim.Analog;

/// <summary>The voltage that a follower drives its output towards.</summary>
internal enum Aim : byte
{
    Target,
    Supply,
    Ground,

    /// <summary>No current flows, as the output lies between ground and a supply below it.</summary>
    Output,

    /// <summary>The follower is disabled.</summary>
    Nothing,
}

/// <summary>Everything that picks one linear network: which switches are closed, and each follower's mix and region.</summary>
internal sealed class SwitchState(int switches, int followers)
{
    private const int CharactersPerFollower = FollowerState.Bytes / sizeof(char);

    // Held as text, which a dictionary can look up without allocating. The followers fill it from the start, the switches from the end.
    private readonly char[] key = new char[(followers * CharactersPerFollower) + switches];

    public ReadOnlySpan<char> Key => key;

    public bool this[Switch part]
    {
        get => key[key.Length - 1 - part.Index] != 0;
        set => key[key.Length - 1 - part.Index] = value ? '\u0001' : '\0';
    }

    public ref FollowerState this[Follower part] => ref Followers[part.Index];

    public Span<FollowerState> Followers => MemoryMarshal.Cast<char, FollowerState>(key.AsSpan(0, followers * CharactersPerFollower));
}

/// <summary>A follower's part of a <see cref="SwitchState"/>. All zeros is how it starts.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 2, Size = Bytes)]
internal struct FollowerState
{
    public const int Bytes = 10;

    public double Mix;
    public Aim Aim;

    /// <summary>Whether the equations return its current to ground, rather than take it from the supply.</summary>
    public bool Sinking;
}
