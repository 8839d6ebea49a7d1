namespace LcdCosim.Tests.Chips.Lh1542;

public sealed class ImageListTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(15)]
    public void The_default_scan_is_long_enough_to_show_each_grey_of_a_list(int count)
    {
        // Column x is lit in x of the frames.
        var images = Enumerable.Range(0, count).Select(frame => Image($"{frame}.pbm", column => column > frame));

        var report = WithImages(images).Run();

        // At 1/16 duty and 1/5 bias on 10 V, the mean square is (100 + 15 × 4) / 16 if lit, and (36 + 15 × 4) / 16 if not.
        var expected = Enumerable.Range(1, count - 1).Select(lit => Math.Sqrt(6 + (4.0 * lit / count)));
        var measured = report.Panel["greys"].AsArray().Select(grey => (double)grey["rmsV"]);
        Assert.Equal(expected, measured, (first, second) => Math.Abs(first - second) < 0.02);
        Assert.InRange((double)report.Panel["worstDcV"], 0, 0.001);
    }

    [Fact]
    public void The_images_are_shown_in_their_order()
    {
        var first = Image("first.pbm", column => column == 1);
        var second = Image("second.pbm", column => column == 2);

        var report = WithImages([first, first, second, second]).Run();

        var litColumns = report.Json["screens"].AsArray().Select(screen => ((string)screen["pixels"][15]).IndexOf('#'));
        Assert.Equal([1, 2, 1, 2], litColumns);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(17)]
    public void A_list_that_is_empty_or_longer_than_any_cycle_is_refused(int count) =>
        Assert.Contains("from 1 to 16", WithImages(Enumerable.Repeat(Image("a.pbm", _ => true), count)).Refusal());

    [Fact]
    public void The_example_has_four_distinct_greys_and_no_warning()
    {
        var report = Tool.RunFile(Outside.Example("lh1542-greys.yaml"), "--film", scratch["film.gif"]);
        using var gif = new Films.Gif(File.ReadAllBytes(scratch["film.gif"]));

        // The bars are 20 columns wide from column 4, and the film has four dots for a pixel.
        var bars = Enumerable.Range(0, 4).Select(bar => gif.Opacity(gif.Count - 1, (14 + (20 * bar)) * 4, 32 * 4)).ToList();
        Assert.All(bars.Zip(bars.Skip(1)), pair => Assert.True(pair.Second - pair.First > 0.15, string.Join(' ', bars)));
        Assert.Empty(report.Faults);
    }

    private static Module WithImages(IEnumerable<string> paths) => new() { Images = $"[{string.Join(", ", paths)}]" };

    private string Image(string name, Func<int, bool> isLit)
    {
        var row = string.Concat(Enumerable.Range(0, 160).Select(column => isLit(column) ? '#' : '.'));
        return $"'{scratch.Write(name, Pictures.ToPbm([.. Enumerable.Repeat(row, 16)]))}'";
    }
}
