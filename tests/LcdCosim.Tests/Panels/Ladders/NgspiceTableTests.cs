using Xunit.Abstractions;
using static LcdCosim.Tests.Panels.Ladders.TestImage;

namespace LcdCosim.Tests.Panels.Ladders;

/// <summary>Every pixel of a glass on a resistor ladder, against what ngspice measured.</summary>
public class NgspiceTableTests(ITestOutputHelper output)
{
    private const double Bare = 0;
    private const double Small = 10e-9;
    private const double Large = 1e-6;
    private const double Thin = 1e-12;
    private const double Thick = 5e-12;

    /// <summary>How far two runs of ngspice with different steps may be apart. It includes the rounding of the stored figures.</summary>
    private const double StepVolts = 0.5e-3;

    private static readonly LadderModule[] Table =
    [
        new MlsModule(2e3, Bare, Thin, Checkerboard),
        new MlsModule(10e3, Bare, Thin, Noise),
        new MlsModule(47e3, Bare, Thin, Stripes),
        new MlsModule(100e3, Bare, Thick, Stripes),
        new MlsModule(2e3, Small, Thick, Stripes),
        new MlsModule(47e3, Small, Thin, Checkerboard),
        new MlsModule(100e3, Small, Thick, Noise),
        new MlsModule(2e3, Large, Thin, Stripes),
        new MlsModule(10e3, Large, Thick, Checkerboard),
        new MlsModule(47e3, Large, Thin, Noise),
        new MlsModule(100e3, Large, Thick, Stripes),
        new LineModule(2e3, Bare, Thin, Stripes),
        new LineModule(2e3, Bare, Thick, Noise),
        new LineModule(10e3, Bare, Thick, Checkerboard),
        new LineModule(100e3, Bare, Thin, Noise),
        new LineModule(100e3, Bare, Thick, Stripes),
        new LineModule(100e3, Bare, Thick, Checkerboard),
        new LineModule(2e3, Small, Thick, Stripes),
        new LineModule(10e3, Small, Thin, Noise),
        new LineModule(47e3, Small, Thin, Checkerboard),
        new LineModule(100e3, Small, Thick, Stripes),
        new LineModule(2e3, Large, Thin, Stripes),
        new LineModule(2e3, Large, Thick, Stripes),
        new LineModule(10e3, Large, Thin, Stripes),
        new LineModule(47e3, Large, Thin, Noise),
        new LineModule(100e3, Large, Thin, Stripes),
        new LineModule(100e3, Large, Thick, Stripes),
        new LineModule(100e3, Large, Thick, Checkerboard),
        new LineModule(10e3, Large, Thick, Stripes) { FollowerOhms = 20 },
        new LineModule(47e3, Bare, Thin, Checkerboard) { Rows = 64 },
    ];

    public static TheoryData<string> Names => [.. Table.Select(module => module.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_pixel_is_within_5_mV_of_ngspice(string name)
    {
        var module = Named(name);
        var deck = new GlassDeck(module);
        var stored = StoredFigures.Of(module);

        var picture = module.Simulate();

        var worst = module.WorstOf((row, column) => picture.Rms(row, column) - stored[deck.IndexOf(row, column)]);
        output.WriteLine($"{name}: {worst * 1e3:0.00} mV, {(picture.Glass.IsSolved ? "solved in full" : "by the quick way")}");
        Assert.InRange(worst, 0, 5e-3);
    }

    /// <summary>The stored figures were made with half these steps, so this also shows that the steps are short enough.</summary>
    [SkippableTheory]
    [InlineData("line 80x32 100k 0nF 5pF Stripes")]
    [InlineData("line 80x32 100k 1000nF 5pF Checkerboard")]
    [InlineData("mls 160x16 100k 10nF 5pF Noise")]
    public void Ngspice_gives_the_stored_figures_again(string name)
    {
        var module = Named(name);
        var stored = StoredFigures.Of(module);

        var measured = new GlassDeck(module).Measure();

        Assert.Equal(stored.Length, measured.Length);
        var worst = stored.Zip(measured, (first, second) => Math.Abs(first - second)).Max();
        output.WriteLine($"{name}: {worst * 1e3:0.00} mV");
        Assert.InRange(worst, 0, StepVolts);
    }

    /// <summary>With LCDCOSIM_STORE_NGSPICE=1 it first makes the file again.</summary>
    [Fact]
    public void The_stored_figures_are_those_of_the_table()
    {
        if (Environment.GetEnvironmentVariable("LCDCOSIM_STORE_NGSPICE") == "1")
        {
            StoredFigures.Write(Table, module => new GlassDeck(module).Measure(fineness: 2));
        }

        Assert.Equal(Table.Select(module => module.Name), StoredFigures.Names);
    }

    private static LadderModule Named(string name) => Table.Single(module => module.Name == name);
}
