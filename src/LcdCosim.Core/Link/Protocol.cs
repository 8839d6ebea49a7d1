using System.Buffers.Text;
using System.Text;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Link;

/// <summary>What a peer's levels are.</summary>
internal enum View
{
    /// <summary>What it drives, with Z for a pin that it leaves alone.</summary>
    Drives,

    /// <summary>What is on its wires, the bench's own drive included. An HDL module can tell no more.</summary>
    Sees,
}

internal enum MessageKind
{
    /// <summary>Time has passed.</summary>
    Time,

    /// <summary>The levels of all ports.</summary>
    Levels,

    /// <summary>What does the bench drive, and when may that change?</summary>
    Ask,

    /// <summary>The peer samples the marked bits.</summary>
    Read,
}

/// <summary>The lines of the link, as docs/cosim.md gives them. Times are picoseconds; levels are a digit a bit, port by port.</summary>
internal sealed class Protocol(IReadOnlyList<LinkPort> ports)
{
    public const int Version = 1;
    public const string FolderVariable = "LCDCOSIM_LINK";
    public const string PipeToBench = "to-bench";
    public const string PipeFromBench = "from-bench";

    private const int LongestQuote = 80;
    private const uint NoDigit = 4;

    private readonly int[] widths = [.. ports.Select(port => port.Width)];
    private readonly int bits = ports.Sum(port => port.Width);

    /// <summary>The last message.</summary>
    public MessageKind Kind { get; private set; }

    public Instant At { get; private set; }

    /// <summary>Its digits, for each port.</summary>
    public Logic[] Values { get; } = new Logic[ports.Count];

    public string Greeting(View view) => $"lcdcosim {Version} {(view == View.Sees ? "sees" : "drives")} {string.Join(' ', ports)}";

    public View ParseGreeting(ReadOnlySpan<byte> line)
    {
        var words = Encoding.UTF8.GetString(line).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words is not ["lcdcosim", var version, ..])
        {
            throw PeerFault.Protocol($"The peer's first line is no greeting: '{Quote(line)}'.");
        }

        const string ExportAgain = "Export this bench again with this lcdcosim, and rebuild.";
        if (version != $"{Version}")
        {
            throw PeerFault.Protocol($"The peer speaks another version of the protocol than {Version}: '{Quote(line)}'.", ExportAgain);
        }

        var view = words is [_, _, "sees", ..] ? View.Sees : View.Drives;
        if (string.Join(' ', words) != Greeting(view))
        {
            throw PeerFault.Protocol($"The peer's ports are not the bench's: '{Quote(line)}', not '{Greeting(view)}'.", ExportAgain);
        }

        return view;
    }

    public void Parse(ReadOnlySpan<byte> line)
    {
        if (!Utf8Parser.TryParse(line, out long picoseconds, out var length) || !TryParseBody(line[length..]))
        {
            throw PeerFault.Protocol($"The peer sent a line that is not in the protocol: '{Quote(line)}'.");
        }

        var at = new Instant(picoseconds);
        if (at < At)
        {
            throw PeerFault.Protocol($"The peer goes back in time, from {At} to {at}.", "Send times in picoseconds that never fall.");
        }

        if (at > RunLimits.LatestTime)
        {
            var message = $"The peer goes to {at}, beyond the limit of {RunLimits.LatestTime}.";
            throw new PeerFault(Codes.LinkProtocol, message, "Check its timescale.", PeerFault.Reason.TooLate);
        }

        At = at;
    }

    private static string Quote(ReadOnlySpan<byte> line) =>
        Encoding.UTF8.GetString(line[..Math.Min(line.Length, LongestQuote)]) + (line.Length > LongestQuote ? "..." : "");

    /// <summary>The two planes of a <see cref="Logic"/>: the bit, and above it whether it is unknown.</summary>
    private static uint PlanesOf(byte digit) => (char)digit switch
    {
        '0' => 0b00,
        '1' => 0b01,
        'z' or 'Z' => 0b10,
        'x' or 'X' => 0b11,
        _ => NoDigit,
    };

    private bool TryParseBody(ReadOnlySpan<byte> body)
    {
        if (body.IsEmpty)
        {
            Kind = MessageKind.Time;
            return true;
        }

        if (body.SequenceEqual(" ?"u8))
        {
            Kind = MessageKind.Ask;
            return true;
        }

        if (body.StartsWith(" read "u8))
        {
            Kind = MessageKind.Read;
            return TryParseDigits(body[" read "u8.Length..]);
        }

        Kind = MessageKind.Levels;
        return body[0] == ' ' && TryParseDigits(body[1..]);
    }

    private bool TryParseDigits(ReadOnlySpan<byte> digits)
    {
        if (digits.Length != bits)
        {
            return false;
        }

        for (var port = 0; port < widths.Length; port++)
        {
            var ones = 0u;
            var unknown = 0u;
            foreach (var digit in digits[..widths[port]])
            {
                var planes = PlanesOf(digit);
                if (planes == NoDigit)
                {
                    return false;
                }

                ones = (ones << 1) | (planes & 1);
                unknown = (unknown << 1) | (planes >> 1);
            }

            Values[port] = new Logic(ones, unknown);
            digits = digits[widths[port]..];
        }

        return true;
    }
}
