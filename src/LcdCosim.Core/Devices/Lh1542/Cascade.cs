using LcdCosim.Panels;

namespace LcdCosim.Devices.Lh1542;

/// <summary>The column drivers that share a line with a chip: those on its glass. Chips on no glass count as sharing one.</summary>
internal sealed class Cascade
{
    public const int MaxChips = 64;
    public const int MaxClocks = MaxChips * Lh1542Model.ClocksPerChip;

    public Cascade(Lh1542Chip member)
    {
        var parts = member.Socket.Circuit.Parts;
        Glass? GlassOf(Lh1542Chip chip) => parts.OfType<Glass>().FirstOrDefault(glass => glass.ColumnBanks.Contains(chip.Segments));

        var glass = GlassOf(member);
        var rows = glass?.Rows ?? parts.OfType<LineCommonDriver>().FirstOrDefault()?.Commons;
        Rows = rows?.Count;
        var chips = parts.OfType<Lh1542Chip>().Where(chip => GlassOf(chip) == glass).ToList();
        ReportingChip = chips[0];

        // Each chip whose enable is tied low starts a chain, and the chains load at the same time.
        var chains = Math.Max(1, chips.Count(chip => chip.IsAlwaysEnabled));
        Length = (int)Math.Ceiling((double)chips.Count / chains);
    }

    /// <summary>Null if the bench has no row driver.</summary>
    public int? Rows { get; }

    /// <summary>The chip that reports what concerns them all.</summary>
    public Lh1542Chip ReportingChip { get; }

    /// <summary>The chips in one chain.</summary>
    public int Length { get; }

    public int Clocks => Length * Lh1542Model.ClocksPerChip;
}
