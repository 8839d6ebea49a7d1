using System.Diagnostics;

namespace LcdCosim.Tests.Support;

/// <summary>The command as a process of its own, for what signals, quotas and the environment do to it.</summary>
internal sealed class Launch : IDisposable
{
    /// <summary>In a script, the command.</summary>
    public const string Command = "dotnet \"$LCDCOSIM\"";

    private static readonly string Assembly = Path.Combine(AppContext.BaseDirectory, "lcdcosim.dll");
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(2);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> error;

    private Launch(Scratch folder, string program, string[] arguments, (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder.Folder };
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        foreach (var (name, value) in environment.Append(("LCDCOSIM", Assembly)))
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start);
        (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    public Stream Input => process.StandardInput.BaseStream;

    public static Launch Start(Scratch folder, string[] arguments, params (string, string)[] environment) =>
        new(folder, "dotnet", [Assembly, .. arguments], environment);

    public static Printed Run(Scratch folder, string[] arguments, params (string, string)[] environment)
    {
        using var launch = Start(folder, arguments, environment);
        return launch.End();
    }

    public static Printed Script(Scratch folder, string script)
    {
        Outside.RequireTools("bash");
        using var launch = new Launch(folder, "bash", ["-c", script], []);
        return launch.End();
    }

    public void Signal(string name) => Outside.Run("bash", "-c", $"kill -{name} {process.Id}");

    public void WaitUntil(Func<bool> holds) =>
        Assert.True(SpinWait.SpinUntil(() => holds() || process.HasExited, Timeout) && !process.HasExited, "It never got there.");

    public Printed End()
    {
        Assert.True(process.WaitForExit(Timeout), "The command did not end.");
        Assert.DoesNotMatch("A fault in LcdCosim itself|Unhandled exception", error.Result);
        return new Printed(process.ExitCode, output.Result, error.Result);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }
}
