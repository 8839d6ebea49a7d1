using LcdCosim.Board;
using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Chips;

/// <summary>Watches a chip in a trial run on a recording, to find out what it would have needed to know from the start.</summary>
internal abstract class Survey
{
    /// <summary>Whether it has seen enough. If it never has, the trial runs to the end of the recording.</summary>
    public abstract bool IsDone { get; }

    /// <summary>Null if there is nothing to tell.</summary>
    public abstract Hindsight? Conclude();
}

/// <summary>The recording begins after the chip was set up.</summary>
internal record MidStream : Hindsight;

/// <summary>The commands with which most programs set a chip up.</summary>
/// <param name="Commands">In hex, as <c>--init</c> takes them.</param>
/// <param name="Sign">The name of a command that every set-up has, and that programs seldom send later.</param>
internal sealed record UsualSetUp(string Commands, string Sign)
{
    public EarlierBytes Bytes => EarlierBytes.Parse(new Scalar(Place.Nowhere, Commands));
}

/// <summary>Takes a recording to begin in mid-stream if it sends data, but has neither a reset nor the sign of a set-up.</summary>
internal sealed class SetUpSurvey : Survey
{
    /// <summary>A set-up may clear the whole RAM first, but a program that has gone on for this long has left that behind.</summary>
    private const int EnoughTransfers = 25_000;

    private readonly Journal journal;
    private bool hasSeenSetUp;

    public SetUpSurvey(Chip chip)
    {
        journal = chip.Journal;
        var sign = chip.Model.SetUp?.Sign;
        journal.Recorded += transfer => hasSeenSetUp |= transfer.Label == sign || transfer.Label == Controller.ResetLabel;
    }

    public override bool IsDone => hasSeenSetUp || journal.Count >= EnoughTransfers;

    public override Hindsight? Conclude() => !hasSeenSetUp && journal.DataBytes > 0 ? new MidStream() : null;
}
