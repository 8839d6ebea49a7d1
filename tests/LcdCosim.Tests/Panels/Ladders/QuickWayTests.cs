using Xunit.Abstractions;
using static LcdCosim.Tests.Panels.Ladders.TestImage;

namespace LcdCosim.Tests.Panels.Ladders;

/// <summary>
/// The quick way at its worst, which is on the softest rails that are still taken as stiff. Its neighbour just past that limit is all but
/// the same circuit, and is solved in full. Stripes move all the columns at once, and so load the rails most.
/// </summary>
public class QuickWayTests(ITestOutputHelper output)
{
    private const int Rows = 64;
    private const double PixelFarads = 5e-12;

    /// <summary>How far apart the two neighbours may be, as a ratio.</summary>
    private const double Nearness = 1.001;

    [Theory]
    [InlineData(100)]
    [InlineData(2e3)]
    [InlineData(10e3)]
    [InlineData(100e3)]
    public void It_agrees_with_the_full_solution_at_the_smallest_capacitors(double ohms) =>
        AssertAgreeAtLimit(farads => new LineModule(ohms, farads, PixelFarads, Stripes) { Rows = Rows }, stiff: 1e-4, soft: 1e-8);

    [Theory]
    [InlineData(20)]
    [InlineData(200)]
    [InlineData(400)]
    public void It_agrees_behind_followers(double followerOhms) => AssertAgreeAtLimit(
        farads => new LineModule(10e3, farads, PixelFarads, Stripes) { Rows = Rows, FollowerOhms = followerOhms },
        stiff: 1e-4,
        soft: 1e-8);

    [Fact]
    public void It_agrees_at_the_largest_resistors_of_a_bare_ladder() =>
        AssertAgreeAtLimit(ohms => new LineModule(ohms, Farads: 0, PixelFarads, Stripes) { Rows = Rows }, stiff: 1, soft: 1e3);

    [Theory]
    [InlineData(2e3)]
    [InlineData(100e3)]
    public void It_agrees_under_MLS(double ohms) =>
        AssertAgreeAtLimit(farads => new MlsModule(ohms, farads, PixelFarads, Noise) { Rows = Rows }, stiff: 1e-4, soft: 1e-8);

    private void AssertAgreeAtLimit(Func<double, LadderModule> moduleWith, double stiff, double soft)
    {
        while (Math.Max(stiff / soft, soft / stiff) > Nearness)
        {
            var middle = Math.Sqrt(stiff * soft);
            if (moduleWith(middle).IsSolved())
            {
                soft = middle;
            }
            else
            {
                stiff = middle;
            }
        }

        var module = moduleWith(stiff);
        var quick = module.Simulate();
        var full = moduleWith(soft).Simulate();

        Assert.False(quick.Glass.IsSolved);
        Assert.True(full.Glass.IsSolved);
        var worst = module.WorstOf((row, column) => quick.Rms(row, column) - full.Rms(row, column));
        output.WriteLine($"{module.Name}: {worst * 1e3:0.00} mV");
        Assert.InRange(worst, 0, 5e-3);
    }
}
