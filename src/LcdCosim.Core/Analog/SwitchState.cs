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

/// <summary>Everything that picks one linear network: the switches, each follower's mix and region, and the sizes of each grid.</summary>
internal sealed class SwitchState
{
    private const int CharactersPerFollower = FollowerState.Bytes / sizeof(char);

    // Held as text, which a dictionary can look up without allocating. The followers come first, then the grids, then the switches.
    private readonly char[] key;
    private readonly int followers;
    private readonly Range[] grids;

    public SwitchState(Network network)
    {
        followers = network.Followers.Count;
        grids = new Range[network.Grids.Count];
        var next = followers * CharactersPerFollower;
        foreach (var (index, grid) in network.Grids.Index())
        {
            grids[index] = next..(next + grid.Groups.Count);
            next += grid.Groups.Count;
        }

        key = new char[next + network.Switches.Count];
    }

    public ReadOnlySpan<char> Key => key;

    /// <summary>How many electrodes each of the grid's groups has.</summary>
    public Span<ushort> this[Grid part] => MemoryMarshal.Cast<char, ushort>(key.AsSpan(grids[part.Index]));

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
