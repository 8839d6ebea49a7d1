namespace LcdCosim.Waveforms;

/// <summary>Parses the next block of changes on another thread while the caller works through the last.</summary>
internal sealed class ReadAhead : IDisposable
{
    private const int BlockLength = 8192;

    private readonly IChangeReader reader;
    private Change[] spare = new Change[BlockLength];
    private Task<Block> coming;

    public ReadAhead(IChangeReader reader)
    {
        this.reader = reader;
        coming = StartReading(new Change[BlockLength]);
    }

    /// <summary>The block in hand. Its buffer is used again after the next call to <see cref="Advance"/>.</summary>
    public Block Current { get; private set; } = new([], 0, Instant.Zero, 0);

    /// <summary>Moves to the next block, and tells whether it has any changes. A fault in the file is thrown here, in its turn.</summary>
    public bool Advance()
    {
        Current = coming.GetAwaiter().GetResult();
        if (Current.Count > 0)
        {
            coming = StartReading(spare);
            spare = Current.Changes;
        }

        return Current.Count > 0;
    }

    /// <summary>A fault in a block that was never asked for does not matter.</summary>
    public void Dispose()
    {
        Task.WaitAny(coming);
        reader.Dispose();
    }

    private Task<Block> StartReading(Change[] buffer) =>
        Task.Run(() => new Block(buffer, reader.Read(buffer), reader.End, reader.Progress));

    /// <summary>
    /// Some changes, with the reader's <see cref="IChangeReader.End"/> and <see cref="IChangeReader.Progress"/> after them.
    /// </summary>
    internal sealed record Block(Change[] Changes, int Count, Instant End, double Progress);
}
