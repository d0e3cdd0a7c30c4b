<?xml version="1.0" encoding="UTF-8"?>
<Model name="storage">
  <Import prefix="Core" source="https://data.dexpi.org/models/2.0.0/Core.xml"/>
  <Import prefix="Site" source="urn:example:site-profile"/>
  <Object type="Core/EngineeringModel">
    <Data property="OriginatingSystemName"><String>Offpage tests</String></Data>
    <Components property="ConceptualModel">
      <Object type="Plant/PlantModel">
        <Components property="MetaData">
          <Object type="Plant/Diagram.PlantMetaData">
            <Data property="DrawingNumber"><String>PID-2</String></Data>
            <Data property="DrawingName"><String>Storage</String></Data>
          </Object>
        </Components>
        <Components property="PlantStructureItems">
          <Object id="cooling" type="Plant/PlantStructure.PlantSystem">
            <Data property="PlantSystemIdentificationCode"><String>40</String></Data>
          </Object>
        </Components>
        <Components property="TaggedPlantItems">
          <Object id="tank" type="Plant/ProcessEquipment.Tank">
            <Data property="TagName"><String>T-201</String></Data>
            <Data property="NominalCapacityVolume"><AggregatedDataValue type="Core/PhysicalQuantities.PhysicalQuantity"><Data property="Unit"><DataReference data="Core/PhysicalQuantities.VolumeUnit.MetreCubed"/></Data><Data property="Value"><Double>12.0</Double></Data></AggregatedDataValue></Data>
            <Components property="Nozzles">
              <Object id="inlet" type="Plant/ProcessEquipment.Nozzle">
                <Data property="SubTagName"><String>N1</String></Data>
              </Object>
            </Components>
          </Object>
        </Components>
        <Components property="PipingNetworkSystems">
          <Object type="Plant/Piping.PipingNetworkSystem">
            <Data property="LineNumber"><String>L-200</String></Data>
            <References property="PlantSystem" objects="#cooling"/>
            <Components property="Segments">
              <Object type="Plant/Piping.PipingNetworkSegment">
                <Components property="Connections">
                  <Object id="first" type="Plant/Piping.Pipe">
                    <References property="SourceItem" objects="#in"/>
                    <References property="TargetItem" objects="#valve"/>
                  </Object>
                  <Object id="second" type="Plant/Piping.Pipe">
                    <References property="SourceItem" objects="#valve"/>
                    <References property="TargetItem" objects="#inlet"/>
                  </Object>
                </Components>
                <Components property="Items">
                  <Object id="in" type="Plant/Piping.FlowInPipeOffPageConnector">
                    <Data property="PipeConnectorNumber"><String>7</String></Data>
                    <Components property="ConnectorReference">
                      <Object type="Plant/Piping.PipeOffPageConnectorReferenceByNumber">
                        <Data property="ReferencedDrawingNumber"><String>PID-1</String></Data>
                        <Data property="ReferencedConnectorNumber"><String>7</String></Data>
                      </Object>
                    </Components>
                  </Object>
                  <Object id="valve" type="Site/Classes.DrainValve">
                    <Data property="Site/ItemTag"><String>V-202</String></Data>
                    <Data property="Site/ValvePosition"><DataReference data="Site/Classes.ValvePosition.NormallyClose"/></Data>
                  </Object>
                </Components>
              </Object>
            </Components>
          </Object>
        </Components>
      </Object>
    </Components>
    <Components property="Diagram">
      <Object type="Core/Diagram.Diagram">
        <Data property="MinX"><Double>0</Double></Data>
        <Data property="MinY"><Double>0</Double></Data>
        <Data property="MaxX"><Double>200</Double></Data>
        <Data property="MaxY"><Double>100</Double></Data>
        <Components property="Groups">
          <Object type="Core/Diagram.RepresentationGroup">
            <References property="Represents" objects="#in"/>
            <Components property="Groups">
              <Object type="Core/Diagram.Static">
                <Components property="Elements">
                  <Object type="Profile/SymbolUsage">
                    <Data property="Position"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>20</Double></Data><Data property="Y"><Double>60</Double></Data></AggregatedDataValue></Data>
                    <References property="Symbol" objects="Site/Arrow"/>
                  </Object>
                </Components>
              </Object>
            </Components>
          </Object>
          <Object type="Core/Diagram.RepresentationGroup">
            <References property="Represents" objects="#valve"/>
            <Components property="Groups">
              <Object type="Core/Diagram.Static">
                <Components property="Elements">
                  <Object type="Profile/SymbolUsage">
                    <Data property="Position"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>100</Double></Data><Data property="Y"><Double>60</Double></Data></AggregatedDataValue></Data>
                    <References property="Symbol" objects="Site/Valve"/>
                    <Data property="Rotation"><Double>180</Double></Data>
                  </Object>
                </Components>
              </Object>
            </Components>
          </Object>
          <Object type="Core/Diagram.RepresentationGroup">
            <References property="Represents" objects="#first"/>
            <Components property="Groups">
              <Object type="Core/Diagram.Static">
                <Components property="Elements">
                  <Object type="Core/Diagram.ConnectorLine">
                    <References property="Source" objects="#a"/>
                    <References property="Target" objects="#b"/>
                  </Object>
                </Components>
              </Object>
            </Components>
            <Components property="NodePositions">
              <Object id="a" type="Plant/Diagram.PipingNodePosition">
                <Data property="Position"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>40</Double></Data><Data property="Y"><Double>60</Double></Data></AggregatedDataValue></Data>
              </Object>
              <Object id="b" type="Plant/Diagram.PipingNodePosition">
                <Data property="Position"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>95</Double></Data><Data property="Y"><Double>60</Double></Data></AggregatedDataValue></Data>
              </Object>
            </Components>
          </Object>
          <Object type="Core/Diagram.RepresentationGroup">
            <References property="Represents" objects="#second"/>
            <Components property="Groups">
              <Object type="Core/Diagram.Static">
                <Components property="Elements">
                  <Object type="Core/Diagram.ConnectorLine">
                    <References property="Source" objects="#c"/>
                    <References property="Target" objects="#d"/>
                  </Object>
                </Components>
              </Object>
            </Components>
            <Components property="NodePositions">
              <Object id="c" type="Plant/Diagram.PipingNodePosition">
                <Data property="Position"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>105</Double></Data><Data property="Y"><Double>60</Double></Data></AggregatedDataValue></Data>
              </Object>
              <Object id="d" type="Plant/Diagram.PipingNodePosition">
                <Data property="Position"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>150</Double></Data><Data property="Y"><Double>60</Double></Data></AggregatedDataValue></Data>
              </Object>
            </Components>
          </Object>
          <Object type="Core/Diagram.RepresentationGroup">
            <References property="Represents" objects="#tank"/>
            <Components property="Groups">
              <Object type="Core/Diagram.Static">
                <Components property="Elements">
                  <Object type="Core/Diagram.ShapeUsage">
                    <Data property="Position"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>165</Double></Data><Data property="Y"><Double>50</Double></Data></AggregatedDataValue></Data>
                    <Data property="ScaleY"><Double>2</Double></Data>
                    <References property="Shape" objects="#drum"/>
                  </Object>
                </Components>
              </Object>
            </Components>
          </Object>
        </Components>
      </Object>
    </Components>
    <Components property="ShapeCatalogues">
      <Object type="Core/Diagram.ShapeCatalogue">
        <Components property="Shapes">
          <Object id="drum" type="Core/Diagram.Shape">
            <Data property="Name"><String>Drum</String></Data>
            <Components property="Primitives">
              <Object type="Core/Diagram.Polygon">
                <Data property="Points"><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>-15</Double></Data><Data property="Y"><Double>-10</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>15</Double></Data><Data property="Y"><Double>-10</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>15</Double></Data><Data property="Y"><Double>10</Double></Data></AggregatedDataValue><AggregatedDataValue type="Core/Diagram.Point"><Data property="X"><Double>-15</Double></Data><Data property="Y"><Double>10</Double></Data></AggregatedDataValue></Data>
              </Object>
            </Components>
          </Object>
        </Components>
      </Object>
    </Components>
  </Object>
</Model>
