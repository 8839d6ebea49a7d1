namespace LcdCosim.Waveforms;

/// <summary>Hands out what a pass puts in its queue, and moves the pass on whenever the queue is empty.</summary>
internal sealed class ChangeReader(Pass pass, ChangeQueue queue, RemarkList remarks) : IChangeReader
{
    private bool hasMore = true;

    public Instant End => pass.Now;

    public double Progress => hasMore ? pass.Progress : 1;

    public int Read(Span<Change> buffer)
    {
        while (hasMore && queue.IsEmpty)
        {
            hasMore = pass.Advance();
            if (!hasMore)
            {
                queue.JudgeLevels(remarks);
            }
        }

        return queue.Take(buffer);
    }

    public void Dispose() => pass.Dispose();
}
