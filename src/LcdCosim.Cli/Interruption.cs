using System.Diagnostics;
using System.Runtime.InteropServices;
using LcdCosim.Reports;

namespace LcdCosim.Cli;

/// <summary>
/// Ctrl-C and its like. Once a command has outputs open, the first signal asks it to stop, so that it can end its peer or keep a sweep's
/// finished points. Before that, and at the second signal, the process ends at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    public const string Notice = "Interrupted. Earlier outputs are unchanged.";

    /// <summary>SIGXFSZ, which by default kills a process whose file outgrows its quota. Ignored, it makes the write fail.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    /// <summary>A signal comes twice when it is sent to the process and to its group, as timeout(1) and a closing terminal do.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(300);

    /// <summary>Never disposed: the runtime may deliver the signal late, and with no handler it would kill the process.</summary>
    private static PosixSignalRegistration? quotaHandler;

    private readonly Lazy<Stopwatch> sinceFirst = new(Stopwatch.StartNew);
    private readonly CancellationTokenSource request = new();
    private readonly List<PosixSignalRegistration> handlers;
    private readonly Action<string> tell;
    private volatile OutputFiles? open;

    public Interruption(Action<string> tell)
    {
        this.tell = tell;
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        handlers = [.. signals.Select(signal => PosixSignalRegistration.Create(signal, Interrupt))];
        if (OperatingSystem.IsWindows())
        {
            // This is Ctrl-Break.
            handlers.Add(PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Interrupt));
        }
        else
        {
            quotaHandler ??= PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
        }
    }

    public CancellationToken Request => request.Token;

    public void Guard(OutputFiles files) => open = files;

    public void Dispose()
    {
        handlers.ForEach(handler => handler.Dispose());
        request.Dispose();
    }

    private void Interrupt(PosixSignalContext signal)
    {
        signal.Cancel = true;

        // On Windows these two are a console that closes and a shutdown. It ends the process as soon as their handler returns.
        var isLastChance = OperatingSystem.IsWindows() && signal.Signal is PosixSignal.SIGHUP or PosixSignal.SIGTERM;

        // The stopwatch starts when it is first read, so the first signal and its echo only ask.
        if (open is not null && !isLastChance && sinceFirst.Value.Elapsed < Echo)
        {
            request.Cancel();
            return;
        }

        open?.Abandon();
        tell(Notice);
        Environment.Exit(ExitCode.Interrupted);
    }
}
