using LcdCosim.Sweeps;

namespace LcdCosim.Cli;

internal static class ExitCode
{
    public const int Pass = 0;
    public const int Fail = 1;
    public const int BadInput = 2;
    public const int Inconclusive = 3;
    public const int Interrupted = 130;

    public static int Of(Verdict verdict) => verdict switch
    {
        Verdict.Pass => Pass,
        Verdict.Fail => Fail,
        _ => Inconclusive,
    };

    public static int Of(SweepResult sweep) => sweep.Verdict switch
    {
        _ when sweep.IsInterrupted => Interrupted,
        PointVerdict.Pass => Pass,
        PointVerdict.Fail => Fail,
        PointVerdict.Error => BadInput,
        _ => Inconclusive,
    };
}
