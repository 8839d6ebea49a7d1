namespace LcdCosim.Chips.Blocks;

/// <summary>One field of a chip's register.</summary>
internal sealed class Field(FieldBits bits)
{
    public FieldBits Bits => bits;

    /// <summary>The field as a number, with its lowest bit at bit 0.</summary>
    public int Value { get; set; }
}

/// <summary>A field of one bit, which reads as a bool.</summary>
internal readonly struct Flag(Field bit)
{
    private readonly Field bit = bit;

    public static implicit operator bool(Flag flag) => flag.bit.Value != 0;

    public void Set(bool isSet) => bit.Value = isSet ? 1 : 0;
}

/// <summary>
/// The values of one chip's registers. A chip asks for each field by name once, as it is built. The shift and the mask are done when a
/// register is written, so reading a field, as every data byte does, is only a load.
/// </summary>
internal sealed class RegisterFile
{
    private readonly Dictionary<Register, Field[]> fieldsOf = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, Field> named = [];

    public RegisterFile(params IEnumerable<Register> registers)
    {
        foreach (var register in registers)
        {
            Declare(register);
        }

        Reset();
    }

    public Field Field(string name) => named[name];

    public Flag Flag(string name) => new(Field(name));

    /// <summary>For a field that only some chips of a family have. In the others it stays 0.</summary>
    public Field OptionalField(string name) => named.GetValueOrDefault(name) ?? new Field(new FieldBits(name, Mask: 0));

    public Flag OptionalFlag(string name) => new(OptionalField(name));

    /// <summary>Takes the register's fields from a byte.</summary>
    public void Write(Register register, int value)
    {
        foreach (var field in fieldsOf[register])
        {
            field.Value = field.Bits.ValueIn(value);
        }
    }

    /// <summary>The bits of the register's fields, in place. The other bits are 0.</summary>
    public int Read(Register register)
    {
        var value = 0;
        foreach (var field in fieldsOf[register])
        {
            value |= field.Value << field.Bits.Shift;
        }

        return value;
    }

    public void Reset()
    {
        foreach (var register in fieldsOf.Keys)
        {
            Write(register, register.Reset);
        }
    }

    private void Declare(Register register)
    {
        Field[] fields = [.. register.Layout.Select(bits => new Field(bits))];
        fieldsOf.Add(register, fields);
        foreach (var field in fields)
        {
            named.Add(field.Bits.Name, field);
        }
    }
}
