using LcdCosim.Board;
using LcdCosim.Buses.Hosting;
using LcdCosim.Kernel;

namespace LcdCosim.Link;

/// <summary>
/// The user's design, as a part. It reads on to the peer's first line of a later instant before any net changes, so an instant is never
/// split. A question is answered from the events that are due; what the instant's own changes cause is told a picosecond later.
/// </summary>
internal sealed class LinkPart : Part, IStimulus
{
    private static readonly Duration Tick = new(1);

    /// <summary>It fits the 32-bit integers of an HDL.</summary>
    private static readonly Duration LongestWait = Duration.FromMilliseconds(1);

    private readonly Socket socket;
    private readonly IPeer? attached;
    private readonly Junction[] junctions;
    private readonly Logic[] levels;
    private readonly Reply reply;
    private readonly Alarm next;
    private View view;

    // These two are set only for a program, which tells what it drives. An HDL simulator tells what it sees.
    private ZeroWidthPulses? pulses;
    private ProgramEnd? programEnd;

    private bool runsFreely;
    private Instant? endedAt;

    // The link's own events, and how many others had fired when the peer last moved time on.
    private long rings;
    private long otherEventsBefore;

    public LinkPart(Socket socket, Junction[] junctions, IPeer? peer)
        : base(socket.Simulation, socket.Name)
    {
        this.socket = socket;
        this.junctions = junctions;
        attached = peer;
        levels = [.. junctions.Select(junction => Logic.AllZ(junction.Port.Width))];
        Protocol = new Protocol([.. junctions.Select(junction => junction.Port)]);
        reply = new Reply(junctions);
        next = new Alarm(Simulation, Ring);
    }

    /// <summary>What an HDL export is called.</summary>
    public required string ModuleName { get; init; }

    public required PinUses Uses { get; init; }

    /// <summary>When the bench ends the run, if it does.</summary>
    public required Instant? Until { get; init; }

    public IReadOnlyList<Junction> Junctions => junctions;

    public Protocol Protocol { get; }

    public bool IsDone { get; private set; }

    public double? Progress => null;

    private IPeer Peer => attached ?? throw new InvalidOperationException("The link was built for an export, and has no peer.");

    private long OtherEvents => Simulation.EventsFired - rings;

    public override void Start() => next.RingAfter(Duration.Zero);

    public override void Finish()
    {
        if (programEnd is not null && pulses is not null)
        {
            FinishProgram(programEnd, pulses);
        }

        Peer.Stop();
    }

    private void FinishProgram(ProgramEnd end, ZeroWidthPulses seen)
    {
        if (endedAt is null)
        {
            end.JudgeCut(levels);
        }
        else if (end.JudgeLoop() is { } hang)
        {
            Report(hang);
        }

        seen.Finish();
        if (seen.HasSharedAnInstant)
        {
            AccessCost.ExplainViolations(socket);
        }

        // Whatever was left undone has been reported.
        IsDone = true;
    }

    private void Ring()
    {
        try
        {
            rings++;
            if (rings == 1)
            {
                Greet();
            }

            if (endedAt is { } ended)
            {
                LetChangesArrive(ended);
            }
            else
            {
                Converse();
            }
        }
        catch (PeerFault fault)
        {
            var explained = programEnd is null ? fault : programEnd.Explain(fault);
            if (explained is not null)
            {
                Report(explained);
            }

            End();
        }
    }

    private void Report(PeerFault fault)
    {
        var output = Peer.Stop() is [_, ..] lines ? $"Its last output: {string.Join(" | ", lines)}" : "It printed nothing.";
        socket.Findings.Add(Severity.Error, fault.Code, $"{fault.Message} {output}", fault.Remedy, fault.At);
    }

    private void Greet()
    {
        Peer.Start();
        if (!Peer.TryRead(out var line))
        {
            throw PeerFault.Protocol("The peer ended without a greeting.");
        }

        view = Protocol.ParseGreeting(line);
        if (view == View.Drives)
        {
            pulses = new ZeroWidthPulses(socket, junctions, Uses);
            programEnd = new ProgramEnd(socket, Peer, Protocol, junctions, Until);
            Peer.LookForEmptyLoop();
        }

        var rule = new WaitRule(socket.Circuit, junctions);
        runsFreely = rule.RunsFreely;
        reply.Word("ok"u8).Number(rule.EverAsks ? 1 : 0).Digits(rule.Mask).Digits(rule.Levels).SendTo(Peer);
        Peer.NoteProgress();
    }

    /// <summary>Takes every message of this instant. On entry the protocol holds one that has not been acted on.</summary>
    private void Converse()
    {
        while (Protocol.At == Now)
        {
            if (Protocol.Kind is MessageKind.Ask or MessageKind.Read && Simulation.NextEventAt == Now)
            {
                // The other events that are due belong in the answer.
                next.RingAfter(Duration.Zero);
                return;
            }

            Act();
            var isStuck = programEnd is not null && !programEnd.Follow();
            if (isStuck || !Peer.TryRead(out var line))
            {
                programEnd?.NoteSilence();
                End();
                return;
            }

            Protocol.Parse(line);
        }

        var hasChanged = ApplyLevels();
        programEnd?.NoteProgress(hasChanged);
        otherEventsBefore = OtherEvents;
        Peer.NoteProgress();
        next.RingAfter(Protocol.At - Now);
    }

    private void Act()
    {
        switch (Protocol.Kind)
        {
            case MessageKind.Levels:
                Protocol.Values.CopyTo(levels, 0);
                pulses?.Follow(levels);
                break;
            case MessageKind.Ask:
                reply.Digits(junction => junction.Tell()).Digits(DrivenBits).Number(UntilNextChange().Picoseconds).SendTo(Peer);
                break;
            case MessageKind.Read:
                for (var port = 0; port < junctions.Length; port++)
                {
                    junctions[port].NoteRead(Protocol.Values[port].Ones);
                }

                reply.Digits(junction => junction.Sensed).SendTo(Peer);
                break;
        }
    }

    private static Logic DrivenBits(Junction junction) => new(~junction.FromBench.Floating);

    /// <summary>How long the peer may run before it asks again. Zero if nothing is planned.</summary>
    private Duration UntilNextChange()
    {
        // The effects of the start, or of an event that has only just fired, are not known yet.
        if (Now == Instant.Zero || OtherEvents != otherEventsBefore)
        {
            return Tick;
        }

        if (runsFreely || Simulation.HasChangesInFlight())
        {
            return Duration.Min(Simulation.NextEventAt - Now, LongestWait);
        }

        return Duration.Zero;
    }

    /// <summary>Tells whether any is new.</summary>
    private bool ApplyLevels()
    {
        var hasChanged = false;
        for (var port = 0; port < junctions.Length; port++)
        {
            hasChanged |= junctions[port].Take(levels[port], view);
        }

        if (hasChanged)
        {
            foreach (var junction in junctions)
            {
                junction.ForgetRead();
            }
        }

        return hasChanged;
    }

    private void End()
    {
        // A program in a loop would take a processor for the rest of the run.
        Peer.Stop();
        ApplyLevels();
        endedAt = Now;
        next.RingAfter(Tick);
    }

    /// <summary>The peer's last edges may still be on their way through the glue.</summary>
    private void LetChangesArrive(Instant ended)
    {
        if (Simulation.HasChangesInFlight() && Simulation.NextEventAt < ended + LongestWait)
        {
            next.RingAfter(Simulation.NextEventAt + Tick - Now);
            return;
        }

        IsDone = true;
        Simulation.Pause();
    }
}
