using LcdCosim.Board;
using LcdCosim.Board.Power;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>The part <c>link</c> of a bench. It only marks where the user's design goes: <c>cosim</c> puts the real link there.</summary>
internal static class LinkType
{
    public static readonly Key InOutKey = new("inout", "The ports to make two-way.", Shape.Values);

    /// <summary>Its pins are whatever the bench lists.</summary>
    public static readonly PartType Type =
        new("link", [], [InOutKey, .. PowerKeys.All], socket => throw NeedsPeer(socket.Place), Stage.Stimulus);

    /// <summary>Refuses a bench that has a link, or a chip none of whose inputs is driven.</summary>
    public static void RefuseIfUnattached(Bench bench)
    {
        if (bench.Parts.FirstOrDefault(part => part.Type == Type) is { } link)
        {
            throw NeedsPeer(link.Place);
        }

        if (bench.Parts.Any(part => part.Type.Stage == Stage.Stimulus))
        {
            return;
        }

        var undriven = new NetUses(bench.Parts).Undriven.Select(net => net.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (bench.Parts.FirstOrDefault(part => IsIdle(part, undriven)) is { } chip)
        {
            throw chip.Place.Error(
                $"Nothing drives the inputs of {chip.Name}.",
                "Add a host, or let your own design drive them: lcdcosim cosim BENCH -- COMMAND");
        }
    }

    private static bool IsIdle(PartSpec part, HashSet<string> undriven)
    {
        bool IsOpen(Field? connection) => connection is null || (connection is Scalar net && undriven.Contains(net.Value.Trim()));
        bool IsTied(Field? connection) => connection is Scalar tie && (NetReference.IsGround(tie.Value) || tie.Value.Trim() == "1");

        var inputs = NetUses.InputsOf(part).Select(part.Connection).Where(connection => !IsTied(connection)).ToList();
        return inputs.Count > 0 && inputs.TrueForAll(IsOpen);
    }

    private static InputException NeedsPeer(Place place) =>
        place.Error("This bench is driven through a live link.", "Use: lcdcosim cosim BENCH -- COMMAND");
}
