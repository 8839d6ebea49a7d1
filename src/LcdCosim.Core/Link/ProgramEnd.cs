using System.Diagnostics;
using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Link;

/// <summary>
/// Judges how a program's run ends. Firmware never returns, so one that idles until the bench's <c>until</c> has run normally. One that
/// hangs, or that is cut off with work left, has not.
/// </summary>
internal sealed class ProgramEnd(Socket socket, IPeer peer, Protocol protocol, IReadOnlyList<Junction> junctions, Instant? until)
{
    /// <summary>No code that goes on afterwards makes this many accesses with no time passing.</summary>
    private const int AccessesOfAnEndlessLoop = 1_000_000;

    /// <summary>With this many calls, a program that then runs into the time-out is taken to be in a loop.</summary>
    private const int CallsOfALoop = 100;

    private const string GiveUntil = "If the program never returns, give the bench an end, such as 'until: 1s'.";
    private const string RaiseTimeout = "If it is only slow, raise --timeout.";

    private readonly Stopwatch sinceStart = Stopwatch.StartNew();
    private readonly Stopwatch idling = new();
    private Loop loop;
    private Instant instant;
    private int accessesInInstant;
    private long callsSinceChange;
    private string? polledOutput;

    private enum Loop
    {
        None,

        /// <summary>It does nothing at all, as <c>for (;;);</c>.</summary>
        Empty,

        /// <summary>It sets or reads pins, and no time passes.</summary>
        Timeless,
    }

    private Instant Now => socket.Simulation.Now;

    private Controller? ChipInTransfer => socket.Circuit.Parts.OfType<Controller>().FirstOrDefault(chip => chip.Port.IsMidTransfer);

    /// <summary>Call for each message that is acted on. Gives false if the program will never leave this instant.</summary>
    public bool Follow()
    {
        if (Now != instant)
        {
            instant = Now;
            accessesInInstant = 0;
            polledOutput = null;
        }

        if (protocol.Kind == MessageKind.Read)
        {
            NoteRead();
        }

        if (protocol.Kind is MessageKind.Levels or MessageKind.Read)
        {
            accessesInInstant++;
        }

        if (accessesInInstant == AccessesOfAnEndlessLoop)
        {
            loop = Loop.Timeless;
        }

        return loop == Loop.None;
    }

    /// <summary>Call when time moves on. Without <c>until</c>, a loop of delays would go on for an hour of simulated time.</summary>
    public void NoteProgress(bool havePinsChanged)
    {
        if (until is not null)
        {
            return;
        }

        if (havePinsChanged)
        {
            callsSinceChange = 0;
            idling.Reset();
        }
        else if (++callsSinceChange == CallsOfALoop)
        {
            idling.Start();
        }

        if (idling.Elapsed.TotalSeconds > peer.Timeout.Seconds)
        {
            var cause = $"For {peer.Timeout} the program has let time pass and changed no pin, so it was stopped.";
            throw new PeerFault(Codes.LinkTimeout, cause, $"{GiveUntil} {RaiseTimeout}");
        }

        // A loop that draws cannot be told from a long program, so it is left to run.
        if (sinceStart.Elapsed.TotalSeconds > peer.Timeout.Seconds)
        {
            // This stops the stopwatch, so the notice comes only once.
            sinceStart.Reset();
            peer.TellUser($"The program is still running after {peer.Timeout}. {GiveUntil}");
        }
    }

    /// <summary>Call when the program has no more lines.</summary>
    public void NoteSilence()
    {
        if (peer.IsInEmptyLoop)
        {
            instant = Now;
            loop = Loop.Empty;
        }
    }

    /// <summary>Gives the fault in a program's terms, or null if it was only a loop that <see cref="JudgeLoop"/> will deal with.</summary>
    public PeerFault? Explain(PeerFault fault)
    {
        switch (fault.Cause)
        {
            case PeerFault.Reason.Stalled when accessesInInstant >= CallsOfALoop && peer.IsTalking:
                loop = Loop.Timeless;
                return null;
            case PeerFault.Reason.Stalled:
                var idle = until is null ? "put lcdcosim_delay_ms(1) in it and give the bench 'until'" : "put lcdcosim_delay_ms(1) in it";
                return fault.WithRemedy($"Look for a wait that never ends. If it is the firmware's idle loop, {idle}. {RaiseTimeout}");
            case PeerFault.Reason.TooLate:
                return fault.WithRemedy(until is null ? $"Shorten its delays. {GiveUntil}" : "Shorten its delays.");
            default:
                return fault;
        }
    }

    /// <summary>At the end of the run, gives the fault of a program that stayed in a loop, unless that was its normal end.</summary>
    public PeerFault? JudgeLoop()
    {
        if (loop == Loop.None)
        {
            return null;
        }

        var where = loop == Loop.Empty ? "an empty loop" : "a loop in which no time passes";
        var cause = $"From {instant} the program stays in {where}";
        var letTimePass = $"Put a delay in the loop, or {AccessCost.Advice}";
        if (loop == Loop.Timeless && polledOutput is not null)
        {
            return Hang($"{cause}, so {polledOutput}, which it reads, never changes.", letTimePass);
        }

        if (ChipInTransfer is { } chip)
        {
            var remedy = loop == Loop.Empty ? "Find out why the program stops there, and let it end the transfer first." : letTimePass;
            return Hang($"{cause}, in the middle of a transfer to {chip.Name}.", remedy);
        }

        if (until is null)
        {
            return Hang($"{cause}, so it was stopped.", GiveUntil);
        }

        socket.Findings.Add(Severity.Note, Codes.StillRunning, $"{cause}. Its pins keep their levels until {until}.", "", instant);
        return null;
    }

    /// <summary>For a program that was still making calls when the run reached <c>until</c>.</summary>
    public void JudgeCut(Logic[] levels)
    {
        if (ChipInTransfer is { } chip)
        {
            socket.Findings.Warning(
                Codes.Unfinished,
                $"The run ends at {Now}, in the middle of a transfer to {chip.Name}.",
                "Raise 'until' to a time at which the bus is idle.");
        }
        else if (Lookahead.FindsWorkLeft(peer, protocol, levels))
        {
            socket.Findings.Warning(Codes.Unfinished, $"The run ends at {Now}, before the program has done its work.", "Raise 'until'.");
        }
        else
        {
            socket.Findings.Note(Codes.StillRunning, $"The program is between transfers at {Now}. What it does later was not checked.");
        }
    }

    private PeerFault Hang(string cause, string remedy) => new(Codes.LinkTimeout, cause, remedy) { At = instant };

    private void NoteRead()
    {
        for (var port = 0; port < junctions.Count; port++)
        {
            if (protocol.Values[port].Ones != 0 && junctions[port].Port.Direction == Direction.Out)
            {
                polledOutput = junctions[port].Port.Name;
            }
        }
    }
}
