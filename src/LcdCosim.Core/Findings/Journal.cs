using LcdCosim.Kernel;

namespace LcdCosim.Findings;

internal enum TransferKind
{
    Command,
    Data,
    Read,

    /// <summary>Something on the bus that the chip did not take or give. It is logged, but not counted.</summary>
    Aside,
}

/// <summary>One line of the log.</summary>
/// <param name="At">When the chip took or gave the byte.</param>
/// <param name="Part">The chip.</param>
/// <param name="Kind">What it was to the chip.</param>
/// <param name="Value">The byte, if there is one.</param>
/// <param name="Label">The command's name, or what kind of data it was.</param>
/// <param name="Detail">The command's fields, or where the byte went.</param>
internal readonly record struct Transfer(Instant At, string Part, TransferKind Kind, Logic? Value, string Label, string? Detail);

/// <summary>Names a transfer in words. It can be taken while the byte is still on its way, and is filled in when it arrives.</summary>
internal sealed class TransferLabel(string words)
{
    public string Words { get; set; } = words;
}

/// <summary>Counts a chip's transfers, tells listeners of each, and knows enough of the last to name it in a message.</summary>
internal sealed class Journal(Simulation simulation, string part)
{
    private TransferKind lastKind;
    private Logic lastValue;
    private string? lastCommand;
    private long bytesSinceCommand;
    private TransferLabel? awaited;
    private (string Label, Logic? Value)? lastFraming;

    public event Action<Transfer>? Recorded;

    public long Count { get; private set; }

    public long Commands { get; private set; }

    public long DataBytes { get; private set; }

    public Instant LastAt { get; private set; }

    /// <summary>Whether anyone reads the details. If not, a chip need not spend time on them.</summary>
    public bool WantsDetail { get; set; }

    /// <summary>Set while a chip takes bytes that are no part of the run, which are then neither counted nor logged.</summary>
    public bool IsMuted { get; set; }

    /// <summary>Set by a port while it takes a byte: what goes wrong now concerns that byte, not the last.</summary>
    public bool IsInTransfer { get; set; }

    /// <summary>Set for a bus on which a place in the scan says more than a byte does.</summary>
    public Func<string>? Position { get; set; }

    private string CommandInWords =>
        lastCommand?.EndsWith("command", StringComparison.Ordinal) == true ? lastCommand : $"command {lastCommand}";

    private string ByteInWords =>
        lastCommand is null ? $"{Ordinal(bytesSinceCommand)} byte" : $"{Ordinal(bytesSinceCommand)} byte after {lastCommand}";

    public static string Ordinal(long number)
    {
        if (number % 100 is >= 11 and <= 13)
        {
            return $"{number}th";
        }

        return (number % 10) switch
        {
            1 => $"{number}st",
            2 => $"{number}nd",
            3 => $"{number}rd",
            _ => $"{number}th",
        };
    }

    public void Record(TransferKind kind, Logic value, string label, string? detail = null)
    {
        if (IsMuted)
        {
            return;
        }

        Count++;
        LastAt = simulation.Now;
        lastFraming = null;
        lastKind = kind;
        lastValue = value;
        if (kind == TransferKind.Command)
        {
            Commands++;
            lastCommand = label;
            bytesSinceCommand = 0;
        }
        else
        {
            bytesSinceCommand++;
            DataBytes += kind == TransferKind.Data ? 1 : 0;
        }

        if (awaited is not null)
        {
            awaited.Words = DescribeLast();
            awaited = null;
        }

        Recorded?.Invoke(new Transfer(LastAt, part, kind, value, label, detail));
    }

    public void Aside(string label, Logic? value = null, string? detail = null)
    {
        awaited = null;
        Recorded?.Invoke(new Transfer(simulation.Now, part, TransferKind.Aside, value, label, detail));
    }

    /// <summary>An aside that messages can name: a part of the bus's own protocol, such as an I2C address.</summary>
    public void Framing(string label, Logic? value = null, string? detail = null)
    {
        lastFraming = (label, value);
        awaited?.Words = DescribeLast();
        Aside(label, value, detail);
    }

    /// <summary>The transfer under way, or else the last one.</summary>
    public TransferLabel CurrentLabel()
    {
        if (!IsInTransfer)
        {
            return new TransferLabel(DescribeLast());
        }

        // These words stand only if the transfer never comes to be recorded.
        awaited ??= new TransferLabel("byte that the chip did not take");
        return awaited;
    }

    /// <summary>Such as "3rd byte after X address set (4Ch, transfer 12)".</summary>
    public string DescribeLast()
    {
        if (Position is not null)
        {
            return Position();
        }

        if (lastFraming is var (label, value))
        {
            return value is { } framed ? $"{label} ({framed.ToByteText()})" : label;
        }

        if (Count == 0)
        {
            return "";
        }

        var what = lastKind == TransferKind.Command ? CommandInWords : ByteInWords;
        var read = lastKind == TransferKind.Read ? "read " : "";
        return $"{what} ({read}{lastValue.ToByteText()}, transfer {Count})";
    }
}
