using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Buses.Parallel;

/// <summary>Reports the halves of a four-bit bus that do not make a byte.</summary>
/// <param name="journal">The chip's log of transfers.</param>
/// <param name="findings">The chip's findings.</param>
/// <param name="strobe">What a remedy calls the strobe.</param>
internal sealed class NibbleReporter(Journal journal, Reporter findings, string strobe)
{
    /// <summary>The top half of a function set for eight bits.</summary>
    public static readonly Logic EightBitSet = new(3);

    public static string Mismatch(TransferKind? first, TransferKind second) =>
        $"The two halves of a byte differ: one is of a {Describe(first)}, and the next of a {Describe(second)}.";

    /// <summary>Call for a byte whose halves are of different kinds. With no basis given, it has that of its code.</summary>
    public void ReportMixedByte(TransferKind first, TransferKind second, Logic value, Basis? basis = null)
    {
        // A host that restarts in mid-byte sends 3 three times, which brings the chip back in step.
        var isRestart = second == TransferKind.Command && value.Slice(0, 4) == EightBitSet;
        findings.Add(
            isRestart ? Severity.Warning : Severity.Error,
            Codes.PartialByte,
            $"{Mismatch(first, second)} The chip pairs strobes by count, so it takes {value.ToByteText()}.",
            $"Send both halves of every byte, reads too, and look for a stray pulse on {strobe}.",
            basis: basis);
    }

    public void ReportHalfAtEnd() => findings.Warning(
        Codes.PartialByte,
        "The run ends after half a byte.",
        $"{findings.HowToFinish("byte")} If it had, look for a stray or a missing strobe.");

    /// <summary>Logs a nibble that has no partner, as the bits of a byte from the given one up.</summary>
    public void LogLoneHalf(Logic nibble, int lowestBit) => journal.Aside("half a byte", Logic.AllX(8).With(lowestBit, 4, nibble));

    private static string Describe(TransferKind? kind) => kind switch
    {
        TransferKind.Command => "command",
        TransferKind.Data => "data write",
        _ => "read",
    };
}
