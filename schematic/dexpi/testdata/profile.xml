<?xml version="1.0" encoding="UTF-8"?>
<Model name="Site" uri="urn:example:site-profile">
  <Import prefix="Core" source="https://data.dexpi.org/models/2.0.0/Core.xml"/>
  <Package name="Classes">
    <ConcreteClass name="DrainValve" superTypes="/Classes.ManualValve"/>
    <AbstractClass name="ManualValve" superTypes="Plant/Piping.OperatedValve"/>
    <Enumeration name="ValvePosition">
      <EnumerationLiteral name="NormallyClose">
        <Data property="MetaData/symbol"><String>NC</String></Data>
      </EnumerationLiteral>
    </Enumeration>
  </Package>
  <Object name="Symbols" type="Profile/SymbolCatalogue">
    <Components property="Symbols">
      <Object name="Arrow" type="Profile/Symbol">
        <Components property="Variants">
          <Object type="Profile/SymbolVariant">
            <Components property="Primitives">
              <Object type="Core/Diagram.Polygon">
                <Data property="Points"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>0</Double></Data><Data property="Y"><Double>-3</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>16</Double></Data><Data property="Y"><Double>-3</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>20</Double></Data><Data property="Y"><Double>0</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>16</Double></Data><Data property="Y"><Double>3</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>0</Double></Data><Data property="Y"><Double>3</Double></Data></AggregatedDataValue></Data>
              </Object>
            </Components>
            <Components property="LabelTemplates">
              <Object type="Profile/LabelTemplate">
                <Data property="Text"><String>&lt;ReferencedDrawingNumber&gt;</String></Data>
                <Data property="Position"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>9</Double></Data><Data property="Y"><Double>1</Double></Data></AggregatedDataValue></Data>
                <Data property="Size"><Double>3</Double></Data>
                <Data property="Alignment"><DataReference data="Core/Diagram.TextAlignment.CenterBottom"/></Data>
              </Object>
            </Components>
          </Object>
        </Components>
      </Object>
      <Object name="Valve" type="Profile/Symbol">
        <Components property="Variants">
          <Object type="Profile/SymbolVariant">
            <Components property="Primitives">
              <Object type="Core/Diagram.Polygon">
                <Data property="Points"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>-5</Double></Data><Data property="Y"><Double>-2</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>5</Double></Data><Data property="Y"><Double>2</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>5</Double></Data><Data property="Y"><Double>-2</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>-5</Double></Data><Data property="Y"><Double>2</Double></Data></AggregatedDataValue></Data>
              </Object>
            </Components>
            <Components property="LabelTemplates">
              <Object type="Profile/LabelTemplate">
                <Data property="Text"><String>&lt;PlantSystemIdentificationCode&gt;-&lt;ItemTag&gt; &lt;ValvePosition&gt;</String></Data>
                <Data property="Position"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>0</Double></Data><Data property="Y"><Double>-4</Double></Data></AggregatedDataValue></Data>
                <Data property="Size"><Double>3</Double></Data>
                <Data property="Alignment"><DataReference data="Core/Diagram.TextAlignment.CenterBottom"/></Data>
              </Object>
            </Components>
          </Object>
          <Object type="Profile/SymbolVariant">
            <Data property="Condition"><String>ValvePosition = 'NC'</String></Data>
            <Components property="Primitives">
              <Object type="Core/Diagram.Polygon">
                <Data property="Points"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>-5</Double></Data><Data property="Y"><Double>-2</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>5</Double></Data><Data property="Y"><Double>2</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>5</Double></Data><Data property="Y"><Double>-2</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>-5</Double></Data><Data property="Y"><Double>2</Double></Data></AggregatedDataValue></Data>
                <Data property="FillStyle"><DataReference data="Core/Diagram.FillStyle.Solid"/></Data>
              </Object>
            </Components>
            <Components property="LabelTemplates">
              <Object type="Profile/LabelTemplate">
                <Data property="Text"><String>&lt;PlantSystemIdentificationCode&gt;-&lt;ItemTag&gt; &lt;ValvePosition&gt;</String></Data>
                <Data property="Position"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>0</Double></Data><Data property="Y"><Double>-4</Double></Data></AggregatedDataValue></Data>
                <Data property="Size"><Double>3</Double></Data>
                <Data property="Alignment"><DataReference data="Core/Diagram.TextAlignment.CenterBottom"/></Data>
              </Object>
            </Components>
          </Object>
        </Components>
      </Object>
    </Components>
  </Object>
</Model>
