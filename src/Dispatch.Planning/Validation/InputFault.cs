namespace Dispatch.Planning;

/// <summary>One thing wrong with an input.</summary>
/// <param name="Field">Where the fault is, such as <c>edges[3].to</c> or <c>line 12</c>.</param>
/// <param name="Cause">What is wrong there, in words that the input's author can act on.</param>
public sealed record InputFault(string Field, string Cause)
{
    public override string ToString() => $"{Field}: {Cause}";
}
