using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using LcdCosim.Board;
using LcdCosim.Kernel;
using LcdCosim.Panels;
using LcdCosim.Plots;
using LcdCosim.Running;

namespace LcdCosim.Tests.Running;

public class SnapshotTests
{
    [Fact]
    public void A_result_gives_its_reports_after_its_simulation_is_gone()
    {
        var results = RunAndLetGo("lh155ba-too-fast", out var simulation);

        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();

        Assert.False(simulation.IsAlive);
        Assert.Contains("tDS8", results.ToString());
        Assert.Contains("\"verdict\": \"fail\"", results.ToJson());
        var plots = Figures.Of(results.Run).Select(plot => plot.Suffix).ToHashSet();
        Assert.Superset(new HashSet<string> { "timing", "drive", "picture" }, plots);
    }

    [Theory]
    [InlineData("apu0594-80")]
    [InlineData("board-decoder")]
    [InlineData("lh155ba-too-fast")]
    [InlineData("sed1590-single")]
    public void Nothing_that_a_result_holds_is_live(string example)
    {
        Type[] live = [typeof(Simulation), typeof(Part), typeof(Net), typeof(Pin), typeof(Socket), typeof(Delegate)];

        var held = TypesReachableFrom(RunAndLetGo(example, out _));

        Assert.DoesNotContain(held, type => live.Any(type.IsAssignableTo));
    }

    [Theory]
    [InlineData("apu0594-80")]
    [InlineData("lh155ba-80")]
    public void Pictures_taken_in_mid_run_stay_as_they_were_and_change_nothing_that_follows(string example)
    {
        var rig = Build(example);
        var taken = new List<(Picture Picture, double[] Figures)>();
        var steps = 0;
        void TakeSome(Instant now, double? done)
        {
            if (steps++ % 5 == 0)
            {
                var picture = Snapshot.PanelsOf(rig)[0].Picture;
                taken.Add((picture, FiguresOf(picture)));
            }
        }

        var observed = new Results(new Runner(rig, TakeSome).Run());

        Assert.Equal(new Results(Build(example).Run()).ToJson(), observed.ToJson());
        Assert.All(taken, then => Assert.Equal(then.Figures, FiguresOf(then.Picture)));

        // Enough frames went by for the glass to use its storage again.
        var starts = taken.SelectMany(then => then.Picture.Window).Select(frame => frame.Start);
        Assert.True(starts.Distinct().Count() > 4);
    }

    private static Rig Build(string example) =>
        Rigs.FromFile(Outside.Example($"{example}.yaml"), new RunOptions { KeepsViolationTraces = true });

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Results RunAndLetGo(string example, out WeakReference simulation)
    {
        var rig = Build(example);
        simulation = new WeakReference(rig.Simulation);
        return new Results(rig.Run());
    }

    /// <summary>The waveform is worked out anew from the picture's frames, so it shows any change in them.</summary>
    private static double[] FiguresOf(Picture picture) =>
    [
        picture.Rms(1, 1),
        picture.DcOf(1, 1) ?? 0,
        .. picture.Image.Lines(Mirror.None).Select(line => line.Count(pixel => pixel == Picture.On)),
        .. DriveTrace.Of(picture, 1, 1).SelectMany(point => new[] { point.At.Seconds, point.Pixel }),
    ];

    private static HashSet<Type> TypesReachableFrom(object root)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<object>([root]);
        while (waiting.TryPop(out var item))
        {
            if (item is not null && !item.GetType().IsPrimitive && seen.Add(item) && item is not (string or Delegate))
            {
                foreach (var held in HeldBy(item))
                {
                    waiting.Push(held);
                }
            }
        }

        return [.. seen.Select(item => item.GetType())];
    }

    private static IEnumerable HeldBy(object item)
    {
        if (item is Array array)
        {
            return array.GetType().GetElementType().IsPrimitive ? Array.Empty<object>() : array;
        }

        const BindingFlags OwnFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        var fields = new List<FieldInfo>();
        for (var type = item.GetType(); type is not null; type = type.BaseType)
        {
            fields.AddRange(type.GetFields(OwnFields));
        }

        return fields.Select(field => field.GetValue(item));
    }
}
