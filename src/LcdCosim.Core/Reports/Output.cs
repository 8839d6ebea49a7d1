using LcdCosim.Input;

namespace LcdCosim.Reports;

/// <summary>An output as the user knows it, and the errors that name it.</summary>
/// <param name="Name">The path as it was given, or words such as "standard output".</param>
/// <param name="Remedy">How the user can send it elsewhere.</param>
internal sealed record Output(string Name, string Remedy)
{
    public static bool IsRefusal(Exception fault) => fault is IOException or UnauthorizedAccessException or ArgumentException;

    public InputException Error(string cause) => new Place(Name).Error(cause, Remedy);

    public InputException Refusal(Exception fault)
    {
        if (fault is PathTooLongException)
        {
            var remedy = "Shorten it, or rename the input that it is named after.";
            return new Place(Name).Error("This cannot be written: its name is too long.", remedy);
        }

        var why = fault switch
        {
            UnauthorizedAccessException => "permission is denied",
            FileNotFoundException or DirectoryNotFoundException => "its folder cannot be made",
            ArgumentOutOfRangeException => "it is larger than the system allows",
            ArgumentException => "that is not the name of a file",

            // The runtime ends its message with the temporary name, which would mean nothing to the user.
            _ => fault.Message.Split(" : '")[0].TrimEnd('.'),
        };
        return Error($"This cannot be written: {why}.");
    }
}
