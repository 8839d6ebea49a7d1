using System.Diagnostics;

namespace LcdCosim.Tests.Link;

public sealed class BadPeerTests : IDisposable
{
    /// <summary>Leaves its folder's name, its own id, and those of an orphan and of a child in a session of its own.</summary>
    private const string Breed = "echo $LCDCOSIM_LINK >folder; echo $$ >ids; (sleep 99 & echo $! >>ids); setsid sleep 99 & echo $! >>ids";

    private readonly Session session = new();

    public BadPeerTests() => File.WriteAllLines(session.Scratch["good"], [$"lcdcosim 1 drives {Session.Ports}", .. Session.OneWrite]);

    [SkippableTheory]
    [InlineData("exit 7", "link-died", "exit code 7")]
    [InlineData("kill -SEGV $$", "link-died", "signal 11")]
    [InlineData("sleep 99", "link-timeout", "For 1 s")]
    [InlineData("exec 3>&- 4<&-; sleep 99", "link-timeout", "neither moved time on nor ended")]
    [InlineData("yes 20280000 >&3", "link-timeout", "neither moved time on nor ended")]
    [InlineData("yes '20280000 ?' >&3", "link-timeout", "neither moved time on nor ended")]
    [InlineData("echo hello >&3; sleep 99", "link-protocol", "'hello'")]
    [InlineData("echo 30000000 1111 >&3", "link-protocol", "'30000000 1111'")]
    [InlineData("echo 30000000 1111zzzzzzzz2 >&3", "link-protocol", "not in the protocol")]
    [InlineData("echo 99999999999999999999 >&3", "link-protocol", "not in the protocol")]
    [InlineData(@"printf '\377\033[2J\n' >&3", "link-protocol", "not in the protocol")]
    [InlineData("cat /dev/zero >&3", "link-protocol", "without the end of a line")]
    [InlineData("printf 3000 >&3", "link-protocol", "in the middle of a line")]
    [InlineData("echo 5000 >&3", "link-protocol", "back in time, from 20.28 µs to 5 ns")]
    [InlineData("echo 9000000000000000000 >&3", "link-protocol", "beyond the limit")]
    public void A_fault_fails_the_run_and_what_came_before_is_reported(string fault, string code, string words)
    {
        var (report, printed) = session.Run(session.Shell($"echo last words; cat good >&3; {fault}"), "--timeout", "1s");

        Assert.Equal((1, 1, 150), (report.Exit, report.Transfers, report.Worst("tDS8")));
        Assert.Contains(words, report.Message(code));
        Assert.Contains("Its last output: last words", report.Message(code));
        Assert.StartsWith("last words", printed);
    }

    [SkippableTheory]
    [InlineData("true", "link-unconnected", "exit code 0 and never connected")]
    [InlineData("sleep 99", "link-unconnected", "did not connect within 1 s")]
    [InlineData("echo hello >&3", "link-protocol", "no greeting")]
    [InlineData("echo lcdcosim 2 sees CSB >&3", "link-protocol", "another version")]
    [InlineData("echo lcdcosim 1 sees SCL SDA >&3", "link-protocol", $"not 'lcdcosim 1 sees {Session.Ports}'")]
    public void A_peer_that_does_not_greet_fails_the_run(string script, string code, string words)
    {
        var (report, _) = session.Run(session.Shell($"echo oops >&2; {script}"), "--timeout", "1s");

        Assert.Equal("fail", report.Verdict);
        Assert.Contains(words, report.Message(code));
        Assert.EndsWith("oops", report.Message(code));
    }

    [SkippableFact]
    public void A_peer_that_greets_and_does_nothing_is_inconclusive() =>
        Assert.Equal(3, session.Run(session.Shell("head -n 1 good >&3")).Report.Exit);

    [Theory]
    [InlineData("'./absent' cannot be started", "--", "./absent")]
    [InlineData("'--jsno' is not understood", "--jsno", "--", "true")]
    [InlineData("not more than zero", "--timeout", "0s", "--", "true")]
    [InlineData("cosim --help")]
    public void A_command_that_cannot_start_is_bad_usage(string words, params string[] arguments)
    {
        var printed = Tool.Run(["cosim", session.Bench, "--out", session.Scratch.Folder, .. arguments]);

        Assert.Equal(2, printed.Exit);
        Assert.Contains(words, printed.Error);
    }

    [SkippableFact]
    public void Until_ends_a_peer_that_would_run_for_ever()
    {
        var (report, _) = session.Run(session.Shell($"{Breed}; cat good >&3; seq 30000000 1000000 999999999999999 >&3"));

        Assert.DoesNotContain("warning unfinished", report.Faults);
        AssertNothingIsLeft();
    }

    [SkippableFact]
    public void An_orphan_of_a_peer_that_ends_well_is_ended_too()
    {
        session.Run(session.Shell("echo $LCDCOSIM_LINK >folder; sleep 99 & echo $! >ids; cat good >&3")).Report.AssertPasses();

        AssertNothingIsLeft();
    }

    [SkippableFact]
    public void The_pipes_are_in_a_folder_that_only_the_user_can_open()
    {
        Outside.RequireTools("ls");
        Assert.StartsWith("drwx------", session.Run(["ls", "-ld", "{link}"]).Printed);
    }

    [SkippableTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public void A_signal_leaves_no_process_or_pipe(string signal)
    {
        var peer = session.Shell($"{Breed}; cat good >&3; kill -{signal} $PPID; sleep 99");

        // A test runner in the background may have been told to ignore these signals, and would hand that down.
        var executable = Path.Combine(AppContext.BaseDirectory, "lcdcosim");
        var start = new ProcessStartInfo("env", ["--default-signal", executable, "cosim", session.Bench, "--no-vcd", "--", .. peer])
        {
            WorkingDirectory = session.Scratch.Folder,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start);

        Assert.StartsWith("Interrupted.", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(130, process.ExitCode);
        AssertNothingIsLeft();
    }

    public void Dispose() => session.Dispose();

    private void AssertNothingIsLeft()
    {
        Assert.False(Directory.Exists(File.ReadAllText(session.Scratch["folder"]).Trim()));
        Assert.All(File.ReadAllLines(session.Scratch["ids"]), id => Assert.True(SpinWait.SpinUntil(() => Session.HasEnded(id), 10_000)));
    }
}
