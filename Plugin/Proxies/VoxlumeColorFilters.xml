<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="MultivariateGradient" label="Multivariate Gradient" class="vtkVoxlumeMultivariateGradient">
      <Documentation short_help="Measure the change across several arrays at once."
                     long_help="Measure the change across several arrays at once.">
        Adds MultiGradient, the Frobenius norm of G = (Df)^T Df (Kniss et al. 2002, section 3.2).
        Each component of each array is a channel, first normalised to 0..1.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkImageData"/><DataType value="vtkRectilinearGrid"/></DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field" optional="1"/>
        <Documentation>An image with point or cell data.</Documentation>
      </InputProperty>
      <StringVectorProperty name="Arrays" command="AddArray" clean_command="ClearArrays" repeat_command="1" number_of_elements="0" number_of_elements_per_command="1">
        <ArrayListDomain name="array_list" input_domain_name="input_array">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>The arrays, all on points or all on cells. None chosen means all.</Documentation>
        <Hints><NoDefault/></Hints>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="Voxlume"/>
        <RepresentationType view="RenderView" type="Voxlume" port="0"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="PhotographicOpacity" label="Photographic Opacity" class="vtkVoxlumePhotographicOpacity">
      <Documentation short_help="Derive an opacity from colour."
                     long_help="Derive an opacity from colour.">
        Adds Opacity = (measure * Scale) ^ Exponent, with the measure normalised to 0..1 (Ebert et
        al. 2002). The Voxlume representation has the same measures as axes and does not need this
        filter.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkImageData"/><DataType value="vtkRectilinearGrid"/></DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field" optional="1"/>
        <Documentation>An image with point or cell data.</Documentation>
      </InputProperty>
      <StringVectorProperty name="ColorArray" command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>Three or four components: 8 or 16 bits, or reals from 0 to 1.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Method" label="Method" command="SetMethod" number_of_elements="1" default_values="3">
        <EnumerationDomain name="enum">
          <Entry text="L*" value="0"/>
          <Entry text="u*" value="1"/>
          <Entry text="v*" value="2"/>
          <Entry text="Gradient Magnitude" value="3"/>
          <Entry text="Angular Change" value="4"/>
          <Entry text="Weighted Angular Change" value="5"/>
          <Entry text="Oriented Pattern" value="6"/>
        </EnumerationDomain>
        <Documentation>A component of L*u*v*, or a measure of the colour distance gradient: its magnitude, its largest change of direction, that times the magnitude, or its best alignment times the magnitude, which finds fibres.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ColorSpace" label="Color Space" command="SetColorSpace" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="LUV" value="0"/>
          <Entry text="RGB" value="1"/>
        </EnumerationDomain>
        <Documentation>Where colour distances are measured.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Primaries" label="Primaries" command="SetPrimaries" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="sRGB" value="0"/>
          <Entry text="NTSC" value="1"/>
        </EnumerationDomain>
        <Documentation>sRGB has its own curve and white D65. NTSC has gamma 2.2 and white C.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Scale" label="Scale" command="SetScale" number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0" max="10"/>
        <Documentation>Multiplies the normalised measure.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Exponent" label="Exponent" command="SetExponent" number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0.1" max="8"/>
        <Documentation>Higher values give sharper transitions.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Range" label="Range" command="SetRange" number_of_elements="2" default_values="0 0" panel_visibility="advanced">
        <Documentation>The measure's values that count as 0 and 1. Equal ends take its range over the data.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="LightnessWeight" label="Lightness Weight" command="SetLightnessWeight" number_of_elements="1" default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="4"/>
        <Documentation>Multiplies differences of L*.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ChromaWeight" label="Chroma Weight" command="SetChromaWeight" number_of_elements="1" default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="4"/>
        <Documentation>Multiplies differences of u* and v*.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="OutputLUV" label="Output LUV" command="SetOutputLUV" number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Also add the LUV array.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="OutputColorGradient" label="Output Color Gradient" command="SetOutputColorGradient" number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Also add ColorGradient, along the grid's axes.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Voxlume"/>
        <RepresentationType view="RenderView" type="Voxlume" port="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
