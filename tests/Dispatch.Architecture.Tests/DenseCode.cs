using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Dispatch.Architecture.Tests;

/// <summary>The ways of saying several things at once that no analyzer of .NET's looks for.</summary>
internal static class DenseCode
{
    private const int MaxLineLength = 140;

    public static IEnumerable<string> In(SyntaxTree file)
    {
        foreach (var node in file.GetRoot().DescendantNodes())
        {
            if (FaultOf(node) is { } fault)
            {
                yield return $"{SourceProject.PlaceOf(node)}: {fault}";
            }
        }

        foreach (var line in file.GetText().Lines.Where(line => line.Span.Length > MaxLineLength))
        {
            yield return $"{file.FilePath}:{line.LineNumber + 1}: a line of over {MaxLineLength} characters";
        }
    }

    private static string FaultOf(SyntaxNode node) => node switch
    {
        ConditionalExpressionSyntax when node.Ancestors().OfType<ConditionalExpressionSyntax>().Any() => "a nested conditional expression",
        IsPatternExpressionSyntax { Pattern: VarPatternSyntax { Designation: SingleVariableDesignationSyntax } } =>
            "a variable that is assigned in a condition",
        AssignmentExpressionSyntax assignment => FaultOf(assignment),
        _ when IsStep(node) && IsInCondition(node) => "a count that is stepped in a condition",
        _ => null,
    };

    private static string FaultOf(AssignmentExpressionSyntax assignment)
    {
        if (IsUsedAsValue(assignment))
        {
            return "an assignment inside another expression";
        }

        var isDiscarded = assignment.Left is IdentifierNameSyntax { Identifier.Text: "_" };
        if (isDiscarded && assignment.Right is ConditionalExpressionSyntax or BinaryExpressionSyntax)
        {
            return "a discarded expression in place of an if";
        }

        if (assignment.Right is ConditionalExpressionSyntax && !assignment.IsKind(SyntaxKind.SimpleAssignmentExpression))
        {
            return "a conditional update in place of an if";
        }

        return assignment.Right is TupleExpressionSyntax && UnpacksTuple(assignment) && !IsSwap(assignment)
            ? "several assignments in one statement"
            : null;
    }

    private static bool IsUsedAsValue(AssignmentExpressionSyntax assignment) => assignment.Parent is not (
        ExpressionStatementSyntax or InitializerExpressionSyntax or ForStatementSyntax
        or ArrowExpressionClauseSyntax or LambdaExpressionSyntax);

    private static bool UnpacksTuple(AssignmentExpressionSyntax assignment) =>
        assignment.Left is TupleExpressionSyntax or DeclarationExpressionSyntax;

    private static bool IsSwap(AssignmentExpressionSyntax assignment) =>
        assignment.Left is TupleExpressionSyntax left
        && assignment.Right is TupleExpressionSyntax right
        && left.Arguments.Select(part => $"{part}").SequenceEqual(right.Arguments.Reverse().Select(part => $"{part}"));

    private static bool IsStep(SyntaxNode node) => node.Kind()
        is SyntaxKind.PreIncrementExpression or SyntaxKind.PostIncrementExpression
        or SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression;

    private static bool IsInCondition(SyntaxNode node) => node.AncestorsAndSelf().Any(part => part == ConditionOf(part.Parent));

    private static ExpressionSyntax ConditionOf(SyntaxNode node) => node switch
    {
        IfStatementSyntax branch => branch.Condition,
        WhileStatementSyntax loop => loop.Condition,
        DoStatementSyntax loop => loop.Condition,
        ForStatementSyntax loop => loop.Condition,
        ConditionalExpressionSyntax choice => choice.Condition,
        _ => null,
    };
}
