using LcdCosim.Benches;
using LcdCosim.Input;
using LcdCosim.Input.Images;
using LcdCosim.Panels;

namespace LcdCosim.Running;

/// <summary>Reads what a bench expects of its panels: pictures, text, contrast and frame rate, at the end or at given times.</summary>
internal sealed class PanelExpectations(Rig rig)
{
    private static readonly Setting Contrast = new("contrast", null, null, "") { Min = 1 };
    private static readonly Setting Rate = new("frameRate", Unit.Hertz, null, "");

    /// <summary>The latest time at which something is expected.</summary>
    public Instant LastTime { get; private set; }

    public List<Expectation> Read(FieldMap expect)
    {
        List<Expectation> all =
        [
            .. ByPanel(expect[ExpectKeys.Picture]).Select(entry => ExpectPicture(entry.View, entry.Value)),
            .. ByPanel(expect[ExpectKeys.Text]).Select(entry => ExpectText(entry.View, entry.Value)),
            .. ByPanel(expect[ExpectKeys.Contrast]).Select(entry => ExpectContrast(entry.View, entry.Value)),
        ];
        foreach (var screen in expect[ExpectKeys.Screens]?.Items ?? [])
        {
            all.AddRange(ExpectScreen(screen.Map.Allow("key of an expected screen", ScreenKeys.All)));
        }

        foreach (var rate in expect[ExpectKeys.FrameRate]?.Items ?? [])
        {
            if (rate is Scalar)
            {
                throw rate.Place.Error("A frame rate is expected within a range.", "Write {min: 60Hz, max: 80Hz}, or one of the two.");
            }

            all.Add(ExpectFrameRate(rate.Map.Allow("key of an expected frame rate", FrameRateKeys.All)));
        }

        return all;
    }

    /// <summary>An image that is smaller than the panel expects the rest to be unlit.</summary>
    private static Outcome Compare(string name, IReadOnlyList<string> shown, Bitmap expected, string file)
    {
        var wrong = 0;
        string? first = null;
        for (var y = 0; y < Math.Max(shown.Count, expected.Height); y++)
        {
            for (var x = 0; x < shown[0].Length; x++)
            {
                var pixel = y < shown.Count ? shown[y][x] : Picture.Off;
                if (pixel != (expected[x, y] ? Picture.On : Picture.Off))
                {
                    wrong++;
                    first ??= $"x = {x}, y = {y}";
                }
            }
        }

        return wrong == 0
            ? new Outcome(name, true, $"The {name} is {file}.")
            : new Outcome(name, false, $"The {name} differs from {file} in {wrong} pixels, the first at {first}.");
    }

    private static Expectation ExpectContrast(View view, Field field)
    {
        var least = Contrast.Read(field);
        return view.Expect("contrast", field.Place, (name, panel) =>
        {
            var found = panel?.Picture is { IsBlank: false } shown ? shown.Contrast : 1;
            var message = $"The {name} is {Contrast.Format(found)}; expected at least {Contrast.Format(least)}.";
            return new Outcome(name, found >= least, message);
        });
    }

    private void RefuseWithoutGlass(Place place)
    {
        if (rig.Glasses.Count == 0)
        {
            throw place.Error("The bench has no glass to show this.", "Add a chip, or remove the expectation.");
        }
    }

    /// <summary>A plain value is for the first panel, and a map is by the panels' names.</summary>
    private List<(View View, Field Value)> ByPanel(Field? field)
    {
        if (field is null)
        {
            return [];
        }

        RefuseWithoutGlass(field.Place);
        var byName = field.MapOr(rig.Glasses[0].Name).Allow("panel", rig.Glasses.Select(glass => glass.Name));
        View ViewOf(Entry entry) => new(rig.Glasses.First(glass => entry.Is(glass.Name)), Moment: null);

        return [.. byName.Entries.Select(entry => (ViewOf(entry), entry.Value))];
    }

    private View ReadView(FieldMap keys, Field? at)
    {
        RefuseWithoutGlass(keys.Place);
        var name = keys[ScreenKeys.Panel]?.Choice(rig.Glasses.Select(glass => glass.Name));
        var chosen = rig.Glasses.First(glass => name is null || glass.Name == name);
        if (at is null)
        {
            return new View(chosen, Moment: null);
        }

        RunLimits.CheckTime(Instant.Zero + at.Time, at.Place, "Give an earlier time.");
        var moment = new Moment(rig, at.Time, followsCrystal: false);
        LastTime = Instant.Max(LastTime, moment.At);
        return new View(chosen, moment);
    }

    private List<Expectation> ExpectScreen(FieldMap keys)
    {
        var view = ReadView(keys, keys.Need(ScreenKeys.At, "The screen"));
        var all = new List<Expectation>();
        if (keys[ScreenKeys.Picture] is { } file)
        {
            all.Add(ExpectPicture(view, file));
        }

        if (keys[ScreenKeys.Text] is { } lines)
        {
            all.Add(ExpectText(view, lines));
        }

        if (all.Count == 0)
        {
            throw keys.Place.Error("The screen has nothing to expect.", "Give it a picture or a text.");
        }

        return all;
    }

    private Expectation ExpectPicture(View view, Field file)
    {
        var glass = view.Glass;
        var image = ImageFile.Read(rig.Circuit.Locate(file.Text), file.Place);
        var (rows, columns) = glass.Layout.Mounting.SizeOf(glass.Rows.Count, glass.ColumnCount);
        if (image.Width > columns || image.Height > rows)
        {
            var cause = $"'{file.Text}' is {image.Width}x{image.Height}, and {glass.Name} is {columns}x{rows}.";
            throw file.Place.Error(cause, "Give an image no larger than the panel.");
        }

        // A side display that is off has no result, and is blank.
        IReadOnlyList<string> blank = [.. Enumerable.Repeat(new string(Picture.Off, columns), rows)];
        return view.Expect("picture", file.Place, (name, panel) => Compare(name, panel?.Pixels ?? blank, image, file.Text));
    }

    /// <summary>Spaces at the end of a line, and blank lines at the end, need not be written.</summary>
    private Expectation ExpectText(View view, Field lines)
    {
        if (rig.TextLayoutOn(view.Glass) is null)
        {
            throw lines.Place.Error($"{view.Glass.Name} is no character display.", "Expect a picture instead.");
        }

        static string Plain(IEnumerable<string> text) => string.Join('\n', text.Select(line => line.TrimEnd())).TrimEnd();
        static string Quoted(string text) => $"'{text.Replace("\n", "' over '", StringComparison.Ordinal)}'";

        var expected = Plain(lines.Items.SelectMany(line => line.Text.Split('\n')));
        return view.Expect("text", lines.Place, (name, panel) =>
        {
            var shown = Plain(panel?.Text ?? []);
            var instead = shown == expected ? "" : $"; expected {Quoted(expected)}";
            return new Outcome(name, shown == expected, $"The {name} is {Quoted(shown)}{instead}.");
        });
    }

    private Expectation ExpectFrameRate(FieldMap keys)
    {
        double? min = keys[FrameRateKeys.Min] is { } low ? Rate.Read(low) : null;
        double? max = keys[FrameRateKeys.Max] is { } high ? Rate.Read(high) : null;
        var range = (min, max) switch
        {
            (null, null) => throw keys.Place.Error("The frame rate has no limit.", "Give min, max or both."),
            ({ } least, null) => $"at least {Rate.Format(least)}",
            (null, { } most) => $"at most {Rate.Format(most)}",
            _ when min > max => throw keys.Place.Error("The frame rate's min is above its max.", "Swap the two."),
            ({ } least, { } most) => $"{Rate.Format(least)} to {Rate.Format(most)}",
        };
        return ReadView(keys, keys[FrameRateKeys.At]).Expect("frame rate", keys.Place, (name, panel) =>
        {
            if (panel?.Picture.FrameHertz is not { } measured)
            {
                var cause = panel is { Picture.LacksFrame: true } ? "no frame is whole yet" : "no frames are scanned";
                return new Outcome(name, false, $"There is no {name}, as {cause}; expected {range}.");
            }

            // A line is a whole number of picoseconds, so a rate that is meant to be on a limit is only very near it.
            var hertz = Math.Round(measured, 4);
            return new Outcome(name, !(hertz < min || hertz > max), $"The {name} is {Rate.Format(hertz)}; expected {range}.");
        });
    }

    /// <summary>One glass, at a moment or else at the end.</summary>
    private sealed record View(Glass Glass, Moment? Moment)
    {
        /// <summary>The judge is given the expectation's name and the panel, which is null for a side display that is off.</summary>
        public Expectation Expect(string what, Place place, Func<string, PanelResult?, Outcome> judge) => new(place, end =>
        {
            if (Moment is null)
            {
                return judge($"{what} on {Glass.Name}", end.PanelOn(Glass));
            }

            var name = $"{what} on {Glass.Name} at {Moment.At}";
            return Moment.HasCome
                ? judge(name, Moment.PanelOn(Glass))
                : new Outcome(name, false, $"The run ended before the {name} could be seen.");
        })
        {
            At = Moment?.At,
        };
    }
}
