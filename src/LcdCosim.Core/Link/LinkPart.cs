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

    // These two are for a peer that tells what it drives, which is a program and no HDL simulator.
    private ZeroWidthPulses? pulses;
    private ProgramEnd? programEnd;
    private bool runsFreely;
    private Instant? endedAt;
    private long rings;
    private long otherEventsBefore;

    public LinkPart(Socket socket, IReadOnlyList<(LinkPort Port, Wire Wire)> ports, IPeer? peer)
        : base(socket.Simulation, socket.Name)
    {
        (this.socket, attached) = (socket, peer);
        junctions = [.. ports.Select(pair => new Junction(socket, pair.Port, pair.Wire.WholeNet!))];
        levels = [.. ports.Select(pair => Logic.AllZ(pair.Port.Width))];
        Protocol = new Protocol([.. ports.Select(pair => pair.Port)]);
        reply = new Reply(junctions);
        next = new Alarm(Simulation, Ring);
    }

    /// <summary>What an HDL export is called.</summary>
    public required string ModuleName { get; init; }

    public required PinRoles Roles { get; init; }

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
            if (rings++ == 0)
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
            if ((programEnd is null ? fault : programEnd.Explain(fault)) is { } explained)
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
            pulses = new ZeroWidthPulses(socket, junctions, Roles);
            programEnd = new ProgramEnd(socket, Peer, Protocol, junctions, Until);
            Peer.WatchForEmptyLoop();
        }

        var rule = new WaitRule(socket.Circuit, junctions);
        runsFreely = rule.RunsFreely;
        reply.Word("ok"u8).Number(rule.EverAsks ? 1 : 0).Digits(rule.Watched).Digits(rule.Levels).SendTo(Peer);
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
            if (programEnd?.Follow() == false || !Peer.TryRead(out var line))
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

    /// <summary>Zero if nothing is planned. An event that has only just fired has effects that are not known yet.</summary>
    private Duration UntilNextChange() =>
        OtherEvents != otherEventsBefore || Now == Instant.Zero ? Tick
        : runsFreely || Simulation.HasChangesInFlight() ? Duration.Min(Simulation.NextEventAt - Now, LongestWait)
        : Duration.Zero;

    /// <summary>Tells whether any is new.</summary>
    private bool ApplyLevels()
    {
        var hasChanged = false;
        for (var port = 0; port < junctions.Length; port++)
        {
            hasChanged |= junctions[port].Take(levels[port], view);
        }

        foreach (var junction in hasChanged ? junctions : [])
        {
            junction.ForgetRead();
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
