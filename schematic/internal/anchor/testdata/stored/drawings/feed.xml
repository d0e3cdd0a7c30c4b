<?xml version="1.0" encoding="UTF-8"?>
<PlantModel>
  <PlantInformation SchemaVersion="4.1.1" OriginatingSystem="Offpage tests" Units="mm"/>
  <MetaData ID="meta">
    <GenericAttributes Set="DexpiAttributes" Number="4">
      <GenericAttribute Name="DrawingNumberAssignmentClass" Value="PID-1"/>
      <GenericAttribute Name="DrawingNameAssignmentClass" Value="Kühlwasser feed"/>
      <GenericAttribute Name="RevisionNumberAssignmentClass" Value="B"/>
      <GenericAttribute Name="CheckerNameAssignmentClass" Value="Process department"/>
    </GenericAttributes>
  </MetaData>
  <Drawing Name="Feed" Type="PID">
    <Presentation R="1" G="1" B="1"/>
    <Extent><Min X="0" Y="0"/><Max X="200" Y="100"/></Extent>
    <DrawingBorder>
      <Shape><Coordinate X="5" Y="5"/><Coordinate X="195" Y="5"/><Coordinate X="195" Y="95"/><Coordinate X="5" Y="95"/></Shape>
    </DrawingBorder>
  </Drawing>
  <Equipment ID="pump" ComponentClass="CentrifugalPump" ComponentName="ROUND">
    <Position><Location X="30" Y="40"/><Axis X="0" Y="0" Z="1"/><Reference X="1" Y="0" Z="0"/></Position>
    <GenericAttributes Set="DexpiAttributes" Number="3">
      <GenericAttribute Name="TagNamePrefixAssignmentClass" Value="P-"/>
      <GenericAttribute Name="TagNameSequenceNumberAssignmentClass" Value="101"/>
      <GenericAttribute Name="DesignShaftPower" Value="7.5" Units="Kilowatt"/>
    </GenericAttributes>
    <Label ID="pump-label">
      <Text Height="3" Justification="CenterTop" ItemID="pump" DependantAttribute="[TagNamePrefix][TagNameSequenceNumber]">
        <Position><Location X="30" Y="31"/><Axis X="0" Y="0" Z="1"/><Reference X="1" Y="0" Z="0"/></Position>
      </Text>
    </Label>
    <Equipment ID="casing" ComponentClass="Chamber">
      <GenericAttributes Set="DexpiAttributes" Number="2">
        <GenericAttribute Name="SubTagNameAssignmentClass" Value="Casing"/>
        <GenericAttribute Name="UpperLimitDesignTemperature" Value="80" Units="DegreeCelsius"/>
      </GenericAttributes>
    </Equipment>
    <Nozzle ID="outlet" TagName="N2" ComponentClass="Nozzle">
      <Line><Coordinate X="37" Y="40"/><Coordinate X="40" Y="40"/></Line>
      <ConnectionPoints>
        <Node/>
        <Node><Position><Location X="40" Y="40"/><Axis X="0" Y="0" Z="1"/><Reference X="1" Y="0" Z="0"/></Position></Node>
      </ConnectionPoints>
    </Nozzle>
  </Equipment>
  <PipingNetworkSystem ID="line" ComponentClass="PipingNetworkSystem">
    <GenericAttributes Set="DexpiAttributes" Number="2">
      <GenericAttribute Name="LineNumberAssignmentClass" Value="L-100"/>
      <GenericAttribute Name="FluidCodeAssignmentClass" Value="CW"/>
    </GenericAttributes>
    <PipingNetworkSegment ID="segment" ComponentClass="PipingNetworkSegment">
      <NominalDiameter Value="80" Units="mm"/>
      <CenterLine><Coordinate X="40" Y="40"/><Coordinate X="95" Y="40"/></CenterLine>
      <PipingComponent ID="valve" ComponentClass="GlobeValve" ComponentName="VALVE">
        <Position><Location X="100" Y="40"/><Axis X="0" Y="0" Z="1"/><Reference X="1" Y="0" Z="0"/></Position>
        <ConnectionPoints>
          <Node/>
          <Node><Position><Location X="95" Y="40"/><Axis X="0" Y="0" Z="1"/><Reference X="1" Y="0" Z="0"/></Position></Node>
          <Node><Position><Location X="105" Y="40"/><Axis X="0" Y="0" Z="1"/><Reference X="1" Y="0" Z="0"/></Position></Node>
        </ConnectionPoints>
      </PipingComponent>
      <CenterLine><Coordinate X="105" Y="40"/><Coordinate X="160" Y="40"/></CenterLine>
      <PipeOffPageConnector ID="out" ComponentClass="FlowOutPipeOffPageConnector" ComponentName="ARROW">
        <Position><Location X="160" Y="40"/><Axis X="0" Y="0" Z="1"/><Reference X="1" Y="0" Z="0"/></Position>
        <GenericAttributes Set="DexpiAttributes" Number="1">
          <GenericAttribute Name="PipeConnectorNumberAssignmentClass" Value="7"/>
        </GenericAttributes>
        <PipeOffPageConnectorReference ID="out-to" ComponentClass="PipeOffPageConnectorReferenceByNumber">
          <GenericAttributes Set="DexpiAttributes" Number="2">
            <GenericAttribute Name="ReferencedDrawingNumberAssignmentClass" Value="PID-2"/>
            <GenericAttribute Name="ReferencedConnectorNumberAssignmentClass" Value="7"/>
          </GenericAttributes>
        </PipeOffPageConnectorReference>
      </PipeOffPageConnector>
      <Connection FromID="outlet" FromNode="1" ToID="out" ToNode="1"/>
    </PipingNetworkSegment>
  </PipingNetworkSystem>
  <ProcessInstrumentationFunction ID="controller" ComponentClass="ProcessInstrumentationFunction" ComponentName="ROUND">
    <Position><Location X="100" Y="80"/><Axis X="0" Y="0" Z="1"/><Reference X="1" Y="0" Z="0"/></Position>
    <GenericAttributes Set="DexpiAttributes" Number="3">
      <GenericAttribute Name="ProcessInstrumentationFunctionCategoryAssignmentClass" Value="F"/>
      <GenericAttribute Name="ProcessInstrumentationFunctionsAssignmentClass" Value="IC"/>
      <GenericAttribute Name="ProcessInstrumentationFunctionNumberAssignmentClass" Value="102"/>
    </GenericAttributes>
    <InformationFlow ID="signal" ComponentClass="SignalConveyingFunction">
      <CenterLine><Coordinate X="100" Y="73"/><Coordinate X="100" Y="52"/></CenterLine>
      <Association Type="has logical start" ItemID="controller"/>
      <Association Type="has logical end" ItemID="acting"/>
    </InformationFlow>
    <ActuatingFunction ID="acting" ComponentClass="ActuatingFunction">
      <Association Type="is fulfilled by" ItemID="system"/>
    </ActuatingFunction>
  </ProcessInstrumentationFunction>
  <ActuatingSystem ID="system" ComponentClass="ActuatingSystem">
    <GenericAttributes Set="DexpiAttributes" Number="1">
      <GenericAttribute Name="ActuatingSystemNumberAssignmentClass" Value="FV-102"/>
    </GenericAttributes>
    <ActuatingSystemComponent ID="actuator" TagName="FY-102" ComponentClass="ControlledActuator">
      <Line><Coordinate X="100" Y="40"/><Coordinate X="100" Y="48"/></Line>
      <TrimmedCurve StartAngle="0" EndAngle="180">
        <Circle Radius="4" Filled="Hatch">
          <Position><Location X="100" Y="48"/><Axis X="0" Y="0" Z="1"/><Reference X="1" Y="0" Z="0"/></Position>
        </Circle>
      </TrimmedCurve>
    </ActuatingSystemComponent>
    <ActuatingSystemComponent ID="operated" ComponentClass="OperatedValveReference">
      <Association Type="refers to" ItemID="valve"/>
    </ActuatingSystemComponent>
  </ActuatingSystem>
  <ShapeCatalogue Name="Shapes">
    <Equipment ID="shape-1" ComponentName="ROUND">
      <Circle Radius="7">
        <Position><Location X="0" Y="0"/><Axis X="0" Y="0" Z="1"/><Reference X="1" Y="0" Z="0"/></Position>
      </Circle>
    </Equipment>
    <PipingComponent ID="shape-2" ComponentName="VALVE">
      <Shape><Coordinate X="-5" Y="-2"/><Coordinate X="5" Y="2"/><Coordinate X="5" Y="-2"/><Coordinate X="-5" Y="2"/></Shape>
    </PipingComponent>
    <PipeOffPageConnector ID="shape-3" ComponentName="ARROW">
      <Shape><Coordinate X="0" Y="-3"/><Coordinate X="16" Y="-3"/><Coordinate X="20" Y="0"/><Coordinate X="16" Y="3"/><Coordinate X="0" Y="3"/></Shape>
    </PipeOffPageConnector>
  </ShapeCatalogue>
</PlantModel>
