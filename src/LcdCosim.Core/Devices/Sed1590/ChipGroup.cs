using LcdCosim.Board;
using LcdCosim.Buses;

namespace LcdCosim.Devices.Sed1590;

/// <summary>The SED1590s that the host sees as one, because they share a chip select (Table 3).</summary>
internal sealed class ChipGroup
{
    public const int MaxChips = 4;

    private readonly Sed1590Chip?[] chips = new Sed1590Chip?[MaxChips];

    private ChipGroup(Sed1590Chip first) => ReportingChip = first;

    /// <summary>The chip that answers reads, and reports what all of them would: the master, or else the first.</summary>
    public Sed1590Chip ReportingChip { get; private set; }

    /// <summary>The places up to the last one that has a chip.</summary>
    public int Width => Array.FindLastIndex(chips, chip => chip is not null) + 1;

    /// <summary>Puts a new chip with those that are on the board already, and refuses what cannot work together.</summary>
    public static ChipGroup Join(Sed1590Chip chip)
    {
        var others = chip.Socket.Circuit.Parts.OfType<Sed1590Chip>().ToList();
        if (chip.IsMaster)
        {
            RefuseSecondMaster(chip, others);
        }

        var group = others.Find(other => AreSelectedTogether(chip, other))?.Group ?? new ChipGroup(chip);
        group.Add(chip);
        return group;
    }

    /// <summary>The SED1590 on the same net as a pin of another part: a master, if there is one.</summary>
    public static Sed1590Chip? ChipOn(Socket part, string pin) =>
        part.Circuit.Parts.OfType<Sed1590Chip>().Where(chip => part.Shares(pin, chip.Socket)).MaxBy(chip => chip.IsMaster);

    public bool HasChipAt(int position) => chips[position] is not null;

    private static void RefuseSecondMaster(Sed1590Chip master, List<Sed1590Chip> others)
    {
        foreach (var other in others.Where(other => other.IsMaster))
        {
            if (master.Socket.Shares("CL", other.Socket) || AreSelectedTogether(master, other))
            {
                throw master.Socket.Place.Error(
                    $"{other.Name} and {master.Name} are both masters of one panel.",
                    "Tie M/S high on one chip, and write M/S: 0 on the others.");
            }
        }
    }

    /// <summary>They share CS, or both have it tied low and share the strobe.</summary>
    private static bool AreSelectedTogether(Sed1590Chip chip, Sed1590Chip other)
    {
        if (chip.Socket.Shares("CS", other.Socket))
        {
            return true;
        }

        var strobe = chip.Bus.Kind == BusKind.Motorola68 ? "RD" : "WR";
        return IsAlwaysSelected(chip) && IsAlwaysSelected(other) && chip.Socket.Shares(strobe, other.Socket);
    }

    private static bool IsAlwaysSelected(Sed1590Chip chip) => chip.Socket.Ties.TryGetValue("CS", out var isHigh) && !isHigh;

    private void Add(Sed1590Chip chip)
    {
        if (chips[chip.Position] is { } other)
        {
            throw chip.Socket.Place.Error(
                $"{other.Name} and {chip.Name} share a chip select, and both have LR1 = {chip.Position / 2}, LR0 = {chip.Position % 2}.",
                "Give each chip its own place: LR1, LR0 = 00, 01, 10, 11 from the left.");
        }

        chips[chip.Position] = chip;
        if (chip.IsMaster)
        {
            ReportingChip = chip;
        }
    }
}
