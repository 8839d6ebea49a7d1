namespace LcdCosim.Reports;

/// <summary>Passes writes on, and turns a full disk into an error that names the output as the user knows it.</summary>
internal sealed class OutputStream(Stream inner, Output output) : Stream
{
    /// <summary>EPIPE.</summary>
    private const int BrokenPipe = 32;

    /// <summary>ERROR_BROKEN_PIPE, ERROR_NO_DATA and ERROR_PIPE_NOT_CONNECTED, as HRESULTs.</summary>
    private static readonly uint[] BrokenPipeOnWindows = [0x8007006D, 0x800700E8, 0x800700E9];

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            inner.Write(buffer);
        }
        catch (IOException fault) when (fault.HResult == BrokenPipe || BrokenPipeOnWindows.Contains((uint)fault.HResult))
        {
            // The reader has all that it wants, as head does.
        }
        catch (Exception fault) when (Output.IsRefusal(fault))
        {
            throw output.Refusal(fault);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => inner.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
