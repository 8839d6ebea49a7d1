namespace LcdCosim.Kernel;

/// <summary>A figure as min:typ:max.</summary>
internal readonly record struct Spread<T>(T Min, T Typ, T Max)
{
    public Spread(T exact)
        : this(exact, exact, exact)
    {
    }

    public T At(Corner corner) => corner switch
    {
        Corner.Min => Min,
        Corner.Max => Max,
        _ => Typ,
    };
}
