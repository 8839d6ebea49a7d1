using LcdCosim.Input;

namespace LcdCosim.Analog;

/// <summary>A node of a <see cref="Network"/>.</summary>
internal readonly record struct Node(int Index)
{
    public static Node Ground => default;
}

/// <summary>An ideal voltage source of a <see cref="Network"/>.</summary>
internal readonly record struct Source(int Index);

/// <summary>A switch of a <see cref="Network"/>.</summary>
internal readonly record struct Switch(int Index);

/// <summary>A follower of a <see cref="Network"/>.</summary>
internal readonly record struct Follower(int Index);

/// <summary>A <see cref="CapacitorGrid"/> of a <see cref="Network"/>.</summary>
internal readonly record struct Grid(int Index);

/// <summary>What the user calls a part, and where it was written.</summary>
internal readonly record struct Label(string Name, Place Place);
