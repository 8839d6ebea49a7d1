using LcdCosim.Findings;
using LcdCosim.Running;
using static System.FormattableString;

namespace LcdCosim.Reports.Recorders;

/// <summary>Writes each transfer, decoded, as it happens.</summary>
internal static class TransferLog
{
    public static string Header => $"{"time (ns)",16}  part  kind     byte  meaning\n";

    public static void Attach(Rig rig, TextWriter writer)
    {
        writer.Write(Header);
        Listen(rig, transfer => writer.Write(Line(transfer)));
    }

    public static void Listen(Rig rig, Action<Transfer> listener)
    {
        foreach (var chip in rig.Chips.Where(chip => !chip.IsSecondary))
        {
            chip.Journal.WantsDetail = true;
            chip.Journal.Recorded += listener;
        }
    }

    public static string Line(Transfer transfer)
    {
        var kind = transfer.Kind == TransferKind.Aside ? "-" : Words.Lower(transfer.Kind);
        var meaning = string.IsNullOrEmpty(transfer.Detail) ? transfer.Label : $"{transfer.Label}: {transfer.Detail}";
        var time = Invariant($"{transfer.At.Picoseconds / 1000m,16:0.###}");
        var line = $"{time}  {transfer.Part,-4}  {kind,-7}  {transfer.Value?.ToByteText(),-4}  {meaning}";
        return $"{Words.Printable(line)}\n";
    }
}
