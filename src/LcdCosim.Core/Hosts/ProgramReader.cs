using System.Text;
using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.Hosting;
using LcdCosim.Buses.I2c;
using LcdCosim.Input;
using LcdCosim.Input.Images;
using LcdCosim.Kernel;

namespace LcdCosim.Hosts;

/// <summary>Reads a host's program, and refuses a step that its bus or its wiring cannot do.</summary>
internal sealed class ProgramReader(Socket host, IBusTarget chip, bool canRead)
{
    private const long MaxRepeats = 10_000_000_000;

    private static readonly Shape Bytes =
        Shape.Either(Shape.OneOrMore(Shape.Values), Shape.Map(RunKeys.All) with { Meaning = "A run of bytes." });

    /// <summary>Every step that a program can have, with the method that reads it.</summary>
    private static readonly StepType[] StepTypes =
    [
        new(new Key("reset", "Holds RES low for this long."), (reader, step) => [reader.ReadReset(step)]),
        new(new Key("command", "Writes commands.", Bytes), (_, step) => [ReadWrite(step.Value, isCommand: true)]),
        new(new Key("data", "Writes data.", Bytes), (_, step) => [ReadWrite(step.Value, isCommand: false)]),
        new(
            new Key("nibble", "On a four-bit bus, writes lone halves of commands.", Shape.Values),
            (reader, step) => [reader.ReadNibbles(step)]),
        new(new Key("text", "Writes ASCII to a character controller."), (reader, step) => [reader.ReadText(step.Value)]),
        new(
            new Key("image", "Writes an image, in which dark is lit.", Shape.Either(Shape.Value, Shape.Map(ImageKeys.All))),
            (reader, step) => reader.ReadImage(step.Value)),
        new(
            new Key("read", "Reads, and expects these bytes. 'any' expects nothing.", Shape.Either(Shape.Values, Shape.Map(ReadKeys.All))),
            (reader, step) => [reader.ReadReceive(step.Value)]),
        new(new Key("poll", "Reads the busy flag until it is clear, for at most this long."), (reader, step) => [reader.ReadPoll(step)]),
        new(new Key("wait", "Waits for this long."), (_, step) => [new Wait(step.Value.Time)]),
        new(new Key("repeat", "Repeats steps.", Shape.Map(RepeatKeys.All)), (reader, step) => [reader.ReadRepeat(step.Value)]),
        new(
            new Key("set", "Sets pins at once, to a number, X or Z.", Shape.ByName(Shape.Value)),
            (reader, step) => [reader.ReadLevels(step.Value)]),
        new(
            new Key("select", "Picks the chip selects for later transfers.", Shape.OneOrMore(Shape.Choice(Host.SelectPins))),
            (reader, step) => [reader.ReadSelect(step)]),
        new(new Key("address", "On I2C, picks the 7-bit address."), (reader, step) => [reader.ReadAddress(step)]),
        new(
            new Key("frame", "On I2C, sends raw bytes between a START and a STOP.", Shape.Values),
            (reader, step) => [reader.ReadFrame(step)]),
    ];

    private static readonly Key[] StepKeys = [.. StepTypes.Select(type => type.Key)];

    public static NamedShape StepShape => new("step", () => Shape.Map(StepKeys) with { TakesOneKey = true });

    public static NamedShape ProgramShape => new(
        "steps",
        () => Shape.OneOrMore(Shape.Either(StepShape, Shape.Parameter)) with { Meaning = "What the host does, in order." });

    public bool HasFourBits { get; init; }

    public IReadOnlyList<Step> Read(Field program) => [.. program.Items.SelectMany(ReadStep)];

    public SetPins ReadLevels(Field levels) => new([.. levels.Map.Entries.Select(ReadLevel)]);

    /// <summary>A list may hold a parameter that is itself a list.</summary>
    private static byte[] ReadBytes(Field field) => [.. field.Items.SelectMany(item => item.Items).Select(item => item.Byte)];

    private static Step ReadWrite(Field field, bool isCommand)
    {
        if (field is not FieldMap run)
        {
            return new Send(isCommand, ReadBytes(field));
        }

        run.Allow("key of a run of bytes", RunKeys.All);
        var count = run.Need(RunKeys.Count, "A run of bytes").Integer(0, MaxRepeats);
        var first = run[RunKeys.First]?.Byte ?? 0;
        var increment = (int)(run[RunKeys.Increment]?.Integer(-255, 255) ?? 0);
        return new SendRun(isCommand, count, first, increment);
    }

    private static byte? ReadExpectedByte(Field item) => item.Text.ToUpperInvariant() is "ANY" or "" ? null : item.Byte;

    private IEnumerable<Step> ReadStep(Field item)
    {
        if (item.Map.Allow("step", StepKeys).Entries is not [var step])
        {
            throw item.Place.Error("A step has exactly one key.", "Start each step with its own '-'.");
        }

        return StepTypes.First(type => step.Is(type.Key)).Read(this, step);
    }

    private Reset ReadReset(Entry step)
    {
        var width = step.Value.PositiveTime;
        RequireWired(Host.ResetPin, step.Place);
        return new Reset(width);
    }

    private SendNibbles ReadNibbles(Entry step)
    {
        if (!HasFourBits)
        {
            throw step.Place.Error($"{host.Name} has no four-bit bus.", "Wire only D[7:4] of a parallel host, or give it 'bits: 4'.");
        }

        return new SendNibbles([.. step.Value.Items.Select(item => (int)item.Integer(0, 0xF))]);
    }

    private Send ReadText(Field field)
    {
        if (!chip.TakesText)
        {
            throw field.Place.Error($"The {chip.TypeName} has no character ROM to show text.", "Send an image, or bytes with 'data'.");
        }

        foreach (var letter in field.Text.EnumerateRunes())
        {
            // Below 10h are the CGRAM's glyphs, which YAML writes as "\x01". A line break would be taken for one of them.
            if (!letter.IsAscii || letter.Value is '\n' or '\r')
            {
                throw field.Place.Error(
                    $"The text has U+{letter.Value:X4}, and only one line of ASCII can be sent as text.",
                    "Send other codes with 'data', and move to another line with a DDRAM address.");
            }
        }

        return new Send(IsCommand: false, Encoding.ASCII.GetBytes(field.Text));
    }

    private IEnumerable<Step> ReadImage(Field field)
    {
        if (chip.Image is not { } format)
        {
            throw field.Place.Error($"The {chip.TypeName} has no graphic RAM for an image.", "Send bytes with 'data'.");
        }

        var window = (field as FieldMap)?.Allow("key of an image", ImageKeys.All);
        var file = window?.Need(ImageKeys.File, "An image") ?? field;
        var image = ImageFile.Read(host.Circuit.Locate(file.Text), file.Place);
        if (window is null && (image.Width > format.Width || image.Height > format.Height))
        {
            throw file.Place.Error(
                $"'{file.Text}' is {image.Width}x{image.Height}, and the {chip.TypeName} holds {format.Width}x{format.Height}.",
                $"Scale it, or send a part of it: image: {{file: {file.Text}, x: 0, y: 0}}");
        }

        var left = (int)(window?[ImageKeys.Left]?.Integer(0, image.Width - 1) ?? 0);
        var top = (int)(window?[ImageKeys.Top]?.Integer(0, image.Height - 1) ?? 0);
        return format.Steps(image.Window(left, top, format.Width, format.Height));
    }

    private Receive ReadReceive(Field field)
    {
        var read = field.MapOr(ReadKeys.Expect).Allow("key of a read", ReadKeys.All);
        var isCommand = read.Word(ReadKeys.From) is "register" or "status";
        byte?[] expected = read[ReadKeys.Expect] is { } bytes ? [.. bytes.Items.Select(ReadExpectedByte)] : [null];
        var mask = read[ReadKeys.Mask]?.Byte ?? 0xFF;
        RequireReading(field.Place);
        return new Receive(isCommand, expected, mask, field.Place);
    }

    private Poll ReadPoll(Entry step)
    {
        var timeout = step.Value.PositiveTime;
        RequireReading(step.Value.Place);
        if (!chip.HasControlByte)
        {
            throw step.Place.Error($"{host.Name} cannot read a busy flag through the {chip.TypeName}.", "Use a wait instead.");
        }

        return new Poll(timeout, step.Place);
    }

    private Repeat ReadRepeat(Field field)
    {
        var repeat = field.Map.Allow("key of a repeat", RepeatKeys.All);
        var times = repeat.Need(RepeatKeys.Times, "A repeat").Integer(0, MaxRepeats);
        return new Repeat(times, Read(repeat.Need(RepeatKeys.Steps, "A repeat")));
    }

    private PinLevel ReadLevel(Entry entry)
    {
        if (PinKey.Find(host.Type, entry.Key) is not { } pin)
        {
            throw entry.Place.Error($"Unknown pin of {host.Name}: '{entry.Key}'.", Spelling.Suggest(entry.Key, host.Wires.Keys));
        }

        var level = entry.Value.Text.ToUpperInvariant() switch
        {
            "X" => Logic.AllX(pin.Width),
            "Z" => Logic.AllZ(pin.Width),
            _ => new Logic((uint)entry.Value.Integer(0, Logic.Mask(pin.Width))),
        };
        RequireWired(pin.Name, entry.Place);
        return new PinLevel(pin.Name, level);
    }

    private Choose ReadSelect(Entry step)
    {
        var pins = new List<string>();
        foreach (var item in step.Value.Items)
        {
            var pin = item.Choice(Host.SelectPins);
            RequireWired(pin, step.Place);
            pins.Add(pin);
        }

        return new Choose(pins);
    }

    private ChooseAddress ReadAddress(Entry step)
    {
        var address = (int)step.Value.Integer(0, 0x7F);
        RequireI2c(step.Place);
        return new ChooseAddress(address);
    }

    private SendFrame ReadFrame(Entry step)
    {
        var bytes = ReadBytes(step.Value);
        RequireI2c(step.Place);
        return new SendFrame(bytes);
    }

    private void RequireWired(string pin, Place place)
    {
        if (!host.IsWired(pin))
        {
            throw place.Error($"This step needs {pin}, which {host.Name} has not wired.", "Add it to the host's pins.");
        }
    }

    private void RequireReading(Place place)
    {
        if (!canRead)
        {
            throw place.Error($"{host.Name} cannot read.", "The serial bus is write-only, and a parallel host needs RD or RW wired.");
        }
    }

    private void RequireI2c(Place place)
    {
        if (chip.BusKind != BusKind.I2c)
        {
            throw place.Error($"This step is for an I2C host, and {host.Name} is on the {chip.BusKind.Title}.", "Remove it.");
        }
    }

    /// <summary>One line of a program may become several steps, as an image does.</summary>
    private sealed record StepType(Key Key, Func<ProgramReader, Entry, IEnumerable<Step>> Read);

    private static class RunKeys
    {
        public static readonly Key Count = new("count", "How many.") { IsRequired = true, Example = "1024" };
        public static readonly Key First = new("first", "Default: 0.");
        public static readonly Key Increment = new("increment", "Default: 0.");
        public static readonly Key[] All = [Count, First, Increment];
    }

    private static class ImageKeys
    {
        public static readonly Key File = new("file", "The image.") { IsRequired = true, Example = "logo.png" };
        public static readonly Key Left = new("x", "The left edge of the part to send.");
        public static readonly Key Top = new("y", "Its top edge.");
        public static readonly Key[] All = [File, Left, Top];
    }

    private static class ReadKeys
    {
        public static readonly Key From = new("from", "What to read.", Shape.Choice("data", "register", "status"));
        public static readonly Key Expect = new("expect", "The bytes, or 'any'.", Shape.Values);
        public static readonly Key Mask = new("mask", "The bits to compare.");
        public static readonly Key[] All = [From, Expect, Mask];
    }

    private static class RepeatKeys
    {
        public static readonly Key Times = new("times", "How often.") { IsRequired = true, Example = "8" };
        public static readonly Key Steps = new("steps", "", ProgramShape) { IsRequired = true, Example = "[data: 0]" };
        public static readonly Key[] All = [Times, Steps];
    }
}
